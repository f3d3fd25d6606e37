-- NULL unless the subscription has pay_within_days.
ALTER TABLE invoices ADD COLUMN pay_by date;
