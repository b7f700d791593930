"""Picks school bus stops and routes: no child walks more than 400 m, and no bus takes more than 25 minutes."""

import random

import covtour

# Metres from the school. The street corners are a grid, and each address lies near one of them.
draw = random.Random(7)
corners = [(x, y) for x in range(-1500, 1501, 500) for y in range(-1000, 1001, 500) if (x, y) != (0, 0)]
addresses = [(x + draw.uniform(-250, 250), y + draw.uniform(-250, 250)) for x, y in draw.choices(corners, k=60)]

district = covtour.Instance(
    coordinates=[(0, 0), *corners, *addresses],
    sites=range(1, 1 + len(corners)),
    customers=range(1 + len(corners), 1 + len(corners) + len(addresses)),
    demands=[draw.choice([1, 1, 2]) for _ in addresses],
    capacity=35,
    cover_radius=400,
)
district.speed = 400  # metres a minute
district.stop_times = 1
district.max_duration = 25
district.cover_cost_factor = 0.2  # 5 m of walking cost as much as 1 m of driving

plan = covtour.solve(district, time_limit=1)
if not plan.has_plan:
    raise SystemExit(plan.reason)
for number, route in enumerate(plan.routes, 1):
    print(f"Bus {number}: {route.load:.0f} children, {route.duration:.0f} minutes")
    for stop in route.stops:
        print(f"  corner {corners[stop.site]}: addresses {', '.join(stop.served_ids)}")
print(f"{len(plan.routes)} buses drive {plan.distance / 1000:.1f} km")
