summary: The money for an order was collected.
versions:
  v1:
    status: deprecated
    sunset: 2030-06-30
    successor: v2
