-- The same tables as in ../postgres, where the columns are explained.
CREATE TABLE plans (
    id       text NOT NULL,
    currency text NOT NULL,
    doc      text NOT NULL,
    PRIMARY KEY (id, currency)
) STRICT;

CREATE TABLE subscriptions (
    id           text NOT NULL PRIMARY KEY,
    doc          text NOT NULL,
    next_due     text DEFAULT '1971-01-01',
    billed_until text NOT NULL DEFAULT '1971-01-01',
    problem      text
) STRICT;

CREATE INDEX subscriptions_invalid ON subscriptions (id) WHERE problem IS NOT NULL;

CREATE TABLE runs (
    id         integer PRIMARY KEY,
    through    text NOT NULL,
    started_at text NOT NULL DEFAULT CURRENT_TIMESTAMP
) STRICT;

CREATE TABLE ledger (
    subscription_id text NOT NULL REFERENCES subscriptions,
    key             text NOT NULL,
    date            text NOT NULL,
    kind            text NOT NULL,
    currency        text NOT NULL,
    net             integer NOT NULL,
    tax             integer NOT NULL,
    run_id          integer NOT NULL,
    PRIMARY KEY (subscription_id, key)
) STRICT, WITHOUT ROWID;

CREATE INDEX ledger_run ON ledger (run_id);

CREATE TRIGGER subscriptions_edited AFTER UPDATE OF doc ON subscriptions WHEN NEW.doc <> OLD.doc
BEGIN UPDATE subscriptions SET next_due = '1971-01-01' WHERE id = NEW.id; END;

CREATE TRIGGER ledger_no_update BEFORE UPDATE ON ledger
BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;

CREATE TRIGGER ledger_no_delete BEFORE DELETE ON ledger
BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;

-- INSERT OR REPLACE deletes a row without firing the trigger above.
CREATE TRIGGER ledger_no_replace BEFORE INSERT ON ledger
WHEN EXISTS (SELECT 1 FROM ledger WHERE subscription_id = NEW.subscription_id AND key = NEW.key)
BEGIN SELECT RAISE(ABORT, 'ledger is append-only: duplicate key'); END;

CREATE TRIGGER plans_no_update BEFORE UPDATE ON plans
BEGIN SELECT RAISE(ABORT, 'plans is append-only'); END;

CREATE TRIGGER plans_no_delete BEFORE DELETE ON plans
BEGIN SELECT RAISE(ABORT, 'plans is append-only'); END;
