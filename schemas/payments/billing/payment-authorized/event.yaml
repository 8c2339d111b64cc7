summary: The money for an order was reserved.
