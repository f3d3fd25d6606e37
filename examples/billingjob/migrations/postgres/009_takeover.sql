-- All that is dated before this day was billed by another system. The application
-- may set it, until a run has billed the subscription and moved billed_until on.
ALTER TABLE subscriptions ADD COLUMN billed_elsewhere_until date CHECK (billed_elsewhere_until BETWEEN '1971-01-01' AND '9999-12-31');

CREATE FUNCTION refuse_takeover() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'billed_elsewhere_until cannot change, as a run has billed subscription %', OLD.id;
END $$;

CREATE TRIGGER subscriptions_taken_over BEFORE UPDATE OF billed_elsewhere_until ON subscriptions FOR EACH ROW
WHEN (OLD.billed_until > '1971-01-01' AND NEW.billed_elsewhere_until IS DISTINCT FROM OLD.billed_elsewhere_until)
EXECUTE FUNCTION refuse_takeover();
