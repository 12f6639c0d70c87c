"""Gives the entries of the housing and of the shafts' end play in the results."""

from gearwright.drive.housing import Housing, shim_range
from gearwright.results.housing import EndPlayResult, HousingResult
from gearwright.train.housing.end_play import end_play


def end_play_results(housing: Housing, shaft: str) -> EndPlayResult | None:
    """Give `shafts[].end_play` of the results, or None where no dimension chain sets the play."""
    chain = housing.chains[shaft]
    if not chain.links:
        return None
    least, most = end_play(chain)
    return {
        "arrangement": chain.arrangement,
        "least": least,
        "most": most,
        "shim": list(shim_range(chain)) if shaft in housing.shims else None,
        "links": [
            {
                "part": link.part,
                "what": link.what,
                "start": link.start,
                "end": link.end,
                "lower": link.lower,
                "upper": link.upper,
                "sense": link.sense,
                "nominal": link.nominal,
            }
            for link in chain.links
        ],
    }


def housing_results(housing: Housing) -> HousingResult | None:
    """Give `housing` of the results, or None if no housing fits.

    `size` is that of the shell alone, without flanges, bosses and feet.
    """
    if not housing.fits:
        return None
    across, up = zip(*housing.outer, strict=True)
    return {
        "wall": housing.wall,
        "size": [max(each) - min(each) for each in (across, up, housing.length)],
        "splits": list(housing.splits),
        "base": housing.feet.points[0][1] - housing.feet.grip,
        "foot_holes": [[x, z] for x, _, z in housing.feet.points],
        "foot_hole_diameter": housing.feet.size.clearance_hole,
    }
