owner: "@acme/payments"
channel: payments.billing
