summary: A parcel left the warehouse.
