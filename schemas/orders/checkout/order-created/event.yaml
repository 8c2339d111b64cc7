summary: A customer placed an order.
