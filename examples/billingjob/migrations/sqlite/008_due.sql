CREATE INDEX subscriptions_due ON subscriptions (next_due, id) WHERE next_due IS NOT NULL;
