-- A plan never changes, or its past charges would: a new price is a new plan.
CREATE TABLE plans (
    id       text NOT NULL,
    currency text NOT NULL,
    doc      text NOT NULL,
    PRIMARY KEY (id, currency)
);

-- The application writes id and doc; the job writes the rest.
CREATE TABLE subscriptions (
    id           text COLLATE "C" PRIMARY KEY,
    doc          text NOT NULL,
    -- The first day on which the ledger may differ from the schedule, if any.
    next_due     date DEFAULT '1971-01-01',
    -- Every entry is dated before this day. It never goes back.
    billed_until date NOT NULL DEFAULT '1971-01-01',
    -- Why the last run could not bill it.
    problem      text
) WITH (fillfactor = 80);

CREATE INDEX subscriptions_invalid ON subscriptions (id) WHERE problem IS NOT NULL;

CREATE TABLE runs (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    through    date NOT NULL,
    started_at timestamptz NOT NULL DEFAULT now()
);

-- Amounts are in minor units. run_id has no foreign key, because every worker
-- would take a lock on the same row for every entry.
CREATE TABLE ledger (
    subscription_id text COLLATE "C" NOT NULL REFERENCES subscriptions,
    key             text COLLATE "C" NOT NULL,
    date            date NOT NULL,
    kind            text NOT NULL,
    currency        text NOT NULL,
    net             bigint NOT NULL,
    tax             bigint NOT NULL,
    run_id          bigint NOT NULL,
    PRIMARY KEY (subscription_id, key)
);

CREATE INDEX ledger_run ON ledger (run_id);

CREATE FUNCTION reopen() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.next_due := '1971-01-01';
    RETURN NEW;
END $$;

CREATE TRIGGER subscriptions_edited BEFORE UPDATE OF doc ON subscriptions
FOR EACH ROW WHEN (NEW.doc <> OLD.doc) EXECUTE FUNCTION reopen();

CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER ledger_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger
EXECUTE FUNCTION refuse();

CREATE TRIGGER plans_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON plans
EXECUTE FUNCTION refuse();
