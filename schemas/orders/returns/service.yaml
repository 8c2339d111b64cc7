owner: "@acme/after-sales"
channel: orders.returns
