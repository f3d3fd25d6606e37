-- OR IGNORE skips a row that fails a CHECK or NOT NULL, and says nothing. It cannot
-- skip a trigger's refusal, so these repeat the constraints on what the application writes.
CREATE TRIGGER usage_valid BEFORE INSERT ON usage
BEGIN
    SELECT CASE
        WHEN coalesce(NEW.record_id, '') = '' THEN RAISE(ABORT, 'record_id is missing; want one that is unique within the subscription')
        WHEN NEW.meter IS NULL THEN RAISE(ABORT, 'meter is missing; want the name of a meter')
        WHEN (NEW.day = date(NEW.day, '+0 days') AND NEW.day >= '1971-01-01') IS NOT TRUE
            THEN RAISE(ABORT, 'day is invalid; want a date such as 2026-01-31, from 1971 on')
        WHEN (NEW.quantity GLOB '[0-9]*' AND NEW.quantity NOT GLOB '*[^0-9.]*' AND NEW.quantity NOT GLOB '*.*.*') IS NOT TRUE
            THEN RAISE(ABORT, 'quantity is invalid; want a number such as 500 or 2.5, with no sign')
        -- A seq that was left out is -1 here.
        WHEN NEW.ignored IS NULL OR NEW.seq = 0 OR NEW.seq < -1 THEN RAISE(ABORT, 'ignored or seq is invalid; leave them out')
    END;
END;

CREATE TRIGGER usage_stays_valid BEFORE UPDATE OF record_id, meter, day, quantity ON usage
BEGIN
    SELECT CASE
        WHEN coalesce(NEW.record_id, '') = '' THEN RAISE(ABORT, 'record_id is missing; want one that is unique within the subscription')
        WHEN NEW.meter IS NULL THEN RAISE(ABORT, 'meter is missing; want the name of a meter')
        WHEN (NEW.day = date(NEW.day, '+0 days') AND NEW.day >= '1971-01-01') IS NOT TRUE
            THEN RAISE(ABORT, 'day is invalid; want a date such as 2026-01-31, from 1971 on')
        WHEN (NEW.quantity GLOB '[0-9]*' AND NEW.quantity NOT GLOB '*[^0-9.]*' AND NEW.quantity NOT GLOB '*.*.*') IS NOT TRUE
            THEN RAISE(ABORT, 'quantity is invalid; want a number such as 500 or 2.5, with no sign')
    END;
END;

CREATE TRIGGER balances_valid BEFORE INSERT ON balances
WHEN (NEW.amount >= 0 AND NEW.currency IS NOT NULL AND NEW.subscription_id IS NOT NULL) IS NOT TRUE
BEGIN SELECT RAISE(ABORT, 'the balance is invalid; want a subscription_id, a currency and an amount of 0 or more'); END;

CREATE TRIGGER balances_stay_valid BEFORE UPDATE ON balances
WHEN (NEW.amount >= 0 AND NEW.currency IS NOT NULL AND NEW.subscription_id IS NOT NULL) IS NOT TRUE
BEGIN SELECT RAISE(ABORT, 'the balance is invalid; want a subscription_id, a currency and an amount of 0 or more'); END;

CREATE TRIGGER subscriptions_valid BEFORE INSERT ON subscriptions
WHEN NEW.id IS NULL OR NEW.doc IS NULL
BEGIN SELECT RAISE(ABORT, 'the subscription is invalid; want an id and a doc'); END;

CREATE TRIGGER subscriptions_stay_valid BEFORE UPDATE OF id, doc ON subscriptions
WHEN NEW.id IS NULL OR NEW.doc IS NULL
BEGIN SELECT RAISE(ABORT, 'the subscription is invalid; want an id and a doc'); END;
