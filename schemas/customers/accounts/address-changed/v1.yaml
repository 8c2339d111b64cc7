$schema: https://json-schema.org/draft/2020-12/schema
description: A customer changed their default address.
type: object
required: [customerId, current, changedAt]
properties:
  customerId:
    $ref: ../../../_shared/ids.json#/$defs/customerId
  previous:
    description: Absent for a first address.
    $ref: ../../../_shared/address.json
  current:
    description: The default address from now on.
    $ref: ../../../_shared/address.json
  changedAt:
    description: When the customer saved it.
    type: string
    format: date-time
