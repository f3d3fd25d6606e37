-- A dump of an SQLite database at schema version 1, with a run still in the queue.
BEGIN TRANSACTION;
CREATE TABLE billing_migrations (version integer PRIMARY KEY);
INSERT INTO "billing_migrations" VALUES(1);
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
INSERT INTO "ledger" VALUES('a','a/2025-01-01','2025-01-01','recurring','USD',3100,310,1);
INSERT INTO "ledger" VALUES('a','a/2025-01-22/credit','2025-01-22','credit','USD',-1000,-100,2);
INSERT INTO "ledger" VALUES('a','a/2025-02-01','2025-02-01','recurring','USD',3100,310,1);
INSERT INTO "ledger" VALUES('a','a/2025-02-01/1','2025-02-01','correction','USD',-3100,-310,2);
INSERT INTO "ledger" VALUES('b','b/2025-01-20','2025-01-20','trial','EUR',0,0,1);
INSERT INTO "ledger" VALUES('b','b/2025-01-30','2025-02-06','recurring','EUR',777,0,1);
INSERT INTO "ledger" VALUES('b','b/2025-02-06','2025-02-13','recurring','EUR',777,0,1);
CREATE TABLE plans (
    id       text NOT NULL,
    currency text NOT NULL,
    doc      text NOT NULL,
    PRIMARY KEY (id, currency)
) STRICT;
INSERT INTO "plans" VALUES('monthly','USD','{
  "billcycle": 1,
  "id": "monthly",
  "currency": "USD",
  "interval": "month",
  "price": "31.00",
  "tax_percent": "10"
}
');
INSERT INTO "plans" VALUES('daily','JPY','{
  "billcycle": 1,
  "id": "daily",
  "currency": "JPY",
  "interval": "day",
  "price": "100",
  "setup_fee": "500"
}
');
INSERT INTO "plans" VALUES('weekly','EUR','{
  "billcycle": 1,
  "id": "weekly",
  "currency": "EUR",
  "interval": "week",
  "timing": "arrears",
  "trials": [
    {
      "interval": "day",
      "frequency": 10
    }
  ],
  "price": "7.77"
}
');
INSERT INTO "plans" VALUES('first','KWD','{
  "billcycle": 1,
  "id": "first",
  "currency": "KWD",
  "interval": "month",
  "billing_month_day": 1,
  "length": 2,
  "end_behavior": "close",
  "price": "1.234"
}
');
CREATE TABLE river_job (
    id integer PRIMARY KEY AUTOINCREMENT,
    args blob NOT NULL DEFAULT (jsonb('{}')),
    attempt integer NOT NULL DEFAULT 0,
    attempted_at timestamp,
    attempted_by blob, -- json
    created_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
    errors blob, -- json
    finalized_at timestamp,
    kind text NOT NULL,
    max_attempts integer NOT NULL DEFAULT 25,
    metadata blob NOT NULL DEFAULT (jsonb('{}')),
    priority integer NOT NULL DEFAULT 1,
    queue text NOT NULL DEFAULT 'default',
    state text NOT NULL DEFAULT 'available',
    scheduled_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
    tags blob NOT NULL DEFAULT (jsonb('[]')),
    unique_key blob,
    unique_states integer,
    CONSTRAINT finalized_or_finalized_at_null CHECK (
        (finalized_at IS NULL AND state NOT IN ('cancelled', 'completed', 'discarded')) OR
        (finalized_at IS NOT NULL AND state IN ('cancelled', 'completed', 'discarded'))
    ),
    CONSTRAINT priority_in_range CHECK (priority >= 1 AND priority <= 4),
    CONSTRAINT queue_length CHECK (length(queue) > 0 AND length(queue) < 128),
    CONSTRAINT kind_length CHECK (length(kind) > 0 AND length(kind) < 128),
    CONSTRAINT state_valid CHECK (state IN ('available', 'cancelled', 'completed', 'discarded', 'pending', 'retryable', 'running', 'scheduled'))
);
INSERT INTO "river_job" VALUES(1,X'CC283772756E1331777468726F756768A7323032352D30322D31355766697273741761476C6173741763',1,'2025-02-20 22:56:46.727',NULL,'2025-02-20 22:56:46.720',NULL,'2025-02-20 22:56:46.731','bill_batch',5,X'CC26C71272697665723A756E697175655F6E6F6E6365C71039333163333133646537366334356234',1,'default','completed','2025-02-20 22:56:46.720',X'0B',NULL,NULL);
INSERT INTO "river_job" VALUES(2,X'CC283772756E1332777468726F756768A7323032352D30322D31355766697273741761476C6173741763',1,'2025-02-20 22:56:46.841',NULL,'2025-02-20 22:56:46.832',NULL,'2025-02-20 22:56:46.846','bill_batch',5,X'CC26C71272697665723A756E697175655F6E6F6E6365C71030323439356162373337336165316265',1,'default','completed','2025-02-20 22:56:46.832',X'0B',NULL,NULL);
INSERT INTO "river_job" VALUES(3,X'CC283772756E1333777468726F756768A7323032352D30322D32305766697273741762476C6173741763',0,NULL,NULL,'2025-02-20 22:56:46.941',NULL,NULL,'bill_batch',5,X'CC26C71272697665723A756E697175655F6E6F6E6365C71039336433613933333134316439346437',1,'default','available','2025-02-20 22:56:46.941',X'0B',NULL,NULL);
CREATE TABLE river_leader (
    elected_at timestamp NOT NULL,
    expires_at timestamp NOT NULL,
    leader_id text NOT NULL,
    name text PRIMARY KEY NOT NULL DEFAULT 'default' CHECK (name = 'default'),
    CONSTRAINT name_length CHECK (length(name) > 0 AND length(name) < 128),
    CONSTRAINT leader_id_length CHECK (length(leader_id) > 0 AND length(leader_id) < 128)
);
CREATE TABLE river_migration (
    line text NOT NULL,
    version integer NOT NULL,
    created_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT line_length CHECK (length(line) > 0 AND length(line) < 128),
    CONSTRAINT version_gte_1 CHECK (version >= 1),
    PRIMARY KEY (line, version)
);
INSERT INTO "river_migration" VALUES('main',1,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',2,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',3,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',4,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',5,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',6,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',7,'2025-02-20 22:56:46');
INSERT INTO "river_migration" VALUES('main',8,'2025-02-20 22:56:46');
CREATE TABLE river_notification (
    id integer PRIMARY KEY AUTOINCREMENT,
    created_at timestamp NOT NULL DEFAULT (datetime('now', 'subsec')),
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (length(topic) > 0 AND length(topic) < 128)
);
INSERT INTO "river_notification" VALUES(1,'2025-02-20 22:56:46.721','{"queue": "default"}','river_insert');
INSERT INTO "river_notification" VALUES(2,'2025-02-20 22:56:46.832','{"queue": "default"}','river_insert');
INSERT INTO "river_notification" VALUES(3,'2025-02-20 22:56:46.941','{"queue": "default"}','river_insert');
CREATE TABLE river_queue (
    name text PRIMARY KEY NOT NULL,
    created_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
    metadata blob NOT NULL DEFAULT (jsonb('{}')),
    paused_at timestamp,
    updated_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "river_queue" VALUES('default','2025-02-20 22:56:46.722',X'0C',NULL,'2025-02-20 22:56:46.833');
CREATE TABLE runs (
    id         integer PRIMARY KEY,
    through    text NOT NULL,
    started_at text NOT NULL DEFAULT CURRENT_TIMESTAMP
) STRICT;
INSERT INTO "runs" VALUES(1,'2025-02-15','2025-02-20 22:56:46');
INSERT INTO "runs" VALUES(2,'2025-02-15','2025-02-20 22:56:46');
INSERT INTO "runs" VALUES(3,'2025-02-20','2025-02-20 22:56:46');
CREATE TABLE subscriptions (
    id           text NOT NULL PRIMARY KEY,
    doc          text NOT NULL,
    next_due     text DEFAULT '1971-01-01',
    billed_until text NOT NULL DEFAULT '1971-01-01',
    problem      text
) STRICT;
INSERT INTO "subscriptions" VALUES('a','{"id": "a", "plan": "monthly", "start": "2025-01-01", "events": [{"on": "2025-01-22", "type": "cancel", "when": "now"}]}',NULL,'2025-02-16',NULL);
INSERT INTO "subscriptions" VALUES('b','{"id": "b", "plan": "weekly", "start": "2025-01-20"}','2025-02-20','2025-02-16',NULL);
INSERT INTO "subscriptions" VALUES('c','{"id": "c", "plan": "monthly", "start": "2025-01-01", "quantity": -1}','1971-01-01','1971-01-01','quantity is -1; want 0 to 1000000000000');
CREATE INDEX river_notification_created_at_idx ON river_notification (created_at);
CREATE INDEX river_notification_topic_id_idx ON river_notification (topic, id);
CREATE INDEX river_job_kind ON river_job (kind);
CREATE INDEX river_job_state_and_finalized_at_index ON river_job (state, finalized_at) WHERE finalized_at IS NOT NULL;
CREATE INDEX river_job_prioritized_fetching_index ON river_job (state, queue, priority, scheduled_at, id);
CREATE UNIQUE INDEX river_job_unique_idx ON river_job (unique_key)
    WHERE unique_key IS NOT NULL
        AND unique_states IS NOT NULL
        AND CASE state
            WHEN 'available' THEN unique_states & (1 << 0)
            WHEN 'cancelled' THEN unique_states & (1 << 1)
            WHEN 'completed' THEN unique_states & (1 << 2)
            WHEN 'discarded' THEN unique_states & (1 << 3)
            WHEN 'pending'   THEN unique_states & (1 << 4)
            WHEN 'retryable' THEN unique_states & (1 << 5)
            WHEN 'running'   THEN unique_states & (1 << 6)
            WHEN 'scheduled' THEN unique_states & (1 << 7)
            ELSE 0
        END >= 1;
CREATE INDEX subscriptions_invalid ON subscriptions (id) WHERE problem IS NOT NULL;
CREATE INDEX ledger_run ON ledger (run_id);
CREATE TRIGGER subscriptions_edited AFTER UPDATE OF doc ON subscriptions WHEN NEW.doc <> OLD.doc
BEGIN UPDATE subscriptions SET next_due = '1971-01-01' WHERE id = NEW.id; END;
CREATE TRIGGER ledger_no_update BEFORE UPDATE ON ledger
BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;
CREATE TRIGGER ledger_no_delete BEFORE DELETE ON ledger
BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;
CREATE TRIGGER ledger_no_replace BEFORE INSERT ON ledger
WHEN EXISTS (SELECT 1 FROM ledger WHERE subscription_id = NEW.subscription_id AND key = NEW.key)
BEGIN SELECT RAISE(ABORT, 'ledger is append-only: duplicate key'); END;
CREATE TRIGGER plans_no_update BEFORE UPDATE ON plans
BEGIN SELECT RAISE(ABORT, 'plans is append-only'); END;
CREATE TRIGGER plans_no_delete BEFORE DELETE ON plans
BEGIN SELECT RAISE(ABORT, 'plans is append-only'); END;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('river_job',3);
INSERT INTO "sqlite_sequence" VALUES('river_notification',3);
COMMIT;
