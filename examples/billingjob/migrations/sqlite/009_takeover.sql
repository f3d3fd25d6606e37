-- Explained in ../postgres.
ALTER TABLE subscriptions ADD COLUMN billed_elsewhere_until text;

CREATE TRIGGER subscriptions_taken_over BEFORE UPDATE OF billed_elsewhere_until ON subscriptions
WHEN OLD.billed_until > '1971-01-01' AND NEW.billed_elsewhere_until IS NOT OLD.billed_elsewhere_until
BEGIN SELECT RAISE(ABORT, 'billed_elsewhere_until cannot change, as a run has billed the subscription'); END;

-- Not a CHECK, which OR IGNORE would skip.
CREATE TRIGGER takeover_valid BEFORE INSERT ON subscriptions
WHEN NEW.billed_elsewhere_until IS NOT date(NEW.billed_elsewhere_until, '+0 days') OR NEW.billed_elsewhere_until < '1971-01-01'
BEGIN SELECT RAISE(ABORT, 'billed_elsewhere_until is invalid; want a date such as 2026-01-31, from 1971 on'); END;

CREATE TRIGGER takeover_stays_valid BEFORE UPDATE OF billed_elsewhere_until ON subscriptions
WHEN NEW.billed_elsewhere_until IS NOT date(NEW.billed_elsewhere_until, '+0 days') OR NEW.billed_elsewhere_until < '1971-01-01'
BEGIN SELECT RAISE(ABORT, 'billed_elsewhere_until is invalid; want a date such as 2026-01-31, from 1971 on'); END;
