owner: "@acme/logistics"
channel: shipping.warehouse
