-- Explained in ../postgres.
ALTER TABLE invoices ADD COLUMN pay_by text;
