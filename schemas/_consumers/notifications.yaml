owner: "@acme/engagement"
reads:
  - event: customers/accounts/customer-registered@v1
    fields: [customerId, email, locale]
  - event: shipping/warehouse/parcel-dispatched@v1
    fields: [orderId, trackingUrl, expectedOn]
  - event: payments/billing/payment-failed@v1
