owner: "@acme/finance"
reads:
  - event: orders/checkout/order-created@v1
    fields:
      - orderId
      - items[].sku
      - total.amount: integer
  - event: payments/billing/payment-captured@v2
    fields: [orderId, amount]
