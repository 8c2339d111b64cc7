summary: Money was paid back to a customer.
