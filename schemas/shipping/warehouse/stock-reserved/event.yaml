summary: Stock was set aside for an order.
