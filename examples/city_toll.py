"""A van that stops in the city centre pays a toll, once however often it stops there. The rule is the host's own."""

import math
import random

import covtour

TOLL = 15

# Kilometres from the centre. The depot is on the ring road, and a parcel may be left up to 500 m from its address.
draw = random.Random(3)
addresses = [(draw.uniform(-4, 4), draw.uniform(-4, 4)) for _ in range(40)]
city = covtour.Instance(coordinates=[(-5, 0), *addresses], capacity=12, cover_radius=0.5)
in_centre = {site for site, address in enumerate(addresses) if math.hypot(*address) < 2}


def toll(route: covtour.RouteView) -> tuple[float, float]:
    """No route is forbidden, so the excess is 0."""
    return 0, TOLL if in_centre.intersection(route.sites) else 0


unaware = covtour.solve(city, iteration_limit=4000, threads=1)
city.set_host_rule(toll, adds_cost=True)
plan = covtour.solve(city, iteration_limit=4000)
for name, each in (("Ignoring the toll", unaware.transfer(city)), ("Minding the toll", plan)):
    print(f"{name}: {each.distance:.1f} km and {each.host_cost:.0f} in tolls")
