owner: "@acme/checkout"
channel: orders.checkout
