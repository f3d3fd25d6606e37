CREATE INDEX subscriptions_due ON subscriptions (next_due, id) WHERE next_due IS NOT NULL;

-- The foreign key looked up a row that the batch had locked, for every entry.
-- This keeps its other half: a subscription with entries stays.
ALTER TABLE ledger DROP CONSTRAINT ledger_subscription_id_fkey;

CREATE FUNCTION keep_billed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF OLD.id IS DISTINCT FROM NEW.id AND EXISTS (SELECT FROM ledger WHERE subscription_id = OLD.id) THEN
        RAISE foreign_key_violation USING MESSAGE = format('subscription %s has entries, so it must stay', OLD.id);
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER subscriptions_billed AFTER DELETE OR UPDATE OF id ON subscriptions
FOR EACH ROW EXECUTE FUNCTION keep_billed();
