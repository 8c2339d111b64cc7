owner: "@acme/identity"
channel: customers.accounts
