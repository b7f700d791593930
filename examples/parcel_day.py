"""Plans a morning of parcels with time windows, for a van and two cargo bikes. Only bikes may enter the old town."""

import covtour

# Kilometres from the depot; parcels and kilograms; the window in minutes after midnight.
orders = {
    "Bakery": ((1, 1), (2, 15), (480, 510)),
    "Bookshop": ((2, 1), (3, 30), (540, 600)),
    "Chemist": ((1, 2), (1, 5), None),
    "Garage": ((9, -3), (6, 240), (480, 540)),
    "Farm": ((12, 4), (4, 90), (570, None)),
}
old_town = {"Bakery", "Bookshop", "Chemist"}
points, demands, windows = zip(*orders.values(), strict=True)

day = covtour.Instance(coordinates=[(0, 0), *points], demands=demands, windows=windows, service_times=5)
day.site_ids = list(orders)
day.time_unit = "minutes"
day.shift = (450, 720)
day.time_cost = 0.3
outside = [site for site, name in enumerate(orders) if name not in old_town]
day.vehicle_types = [
    covtour.VehicleType(id="van", count=1, capacity=(40, 800), speed=0.6, vehicle_cost=30, sites=outside),
    covtour.VehicleType(id="bike", count=2, capacity=(8, 60), speed=0.25, distance_cost=0.1, max_distance=15),
]

plan = covtour.solve(day, time_limit=1)
if not plan.has_plan:
    raise SystemExit(plan.reason)


def clock(minutes: float) -> str:
    return "{}:{:02}".format(*divmod(round(minutes), 60))


for route in plan.routes:
    print(f"The {route.vehicle_type_id} leaves at {clock(route.departure)} with {route.loads[1]:.0f} kg")
    for stop in route.stops:
        print(f"  {clock(stop.start)} {stop.site_id}")
