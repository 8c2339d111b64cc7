owner: "@acme/logistics"
channel: shipping.tracking
