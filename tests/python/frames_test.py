"""Data frames by their labels, masks as masks, and the warnings of a reader."""

import numpy as np
import pandas as pd
import pytest

import covtour

RING = [[0, 1, 9], [9, 0, 1], [1, 9, 0]]
POINTS = [(0, 0), (10, 0), (10, 1)]
ONE_ROUTE = 11 + 101**0.5


def cost(**parts):
    return covtour.solve(covtour.Instance(**parts)).cost


def test_a_frames_columns_are_matched_by_label():
    ring = pd.DataFrame(RING, index=list("DAB"), columns=list("DAB"))
    assert cost(matrix=ring[list("ABD")]) == 3
    assert cost(matrix=pd.DataFrame(RING, columns=list("DAB"))) == 3
    places = pd.DataFrame({"name": ["a", "b"], "Lon": [5.0, 5.1], "Lat": [52, 52]})
    assert cost(lat_lon=places) == pytest.approx(13691.70, abs=0.01)
    assert covtour.Instance(coordinates=pd.DataFrame({"y": [1, 2], "x": [3, 4]})).coordinates() == [(3, 1), (4, 2)]


@pytest.mark.parametrize("kind", [np.array, pd.Series, list])
def test_a_mask_is_a_mask(kind):
    instance = covtour.Instance(coordinates=POINTS, depots=kind([False, True, False]), sites=kind([True, False, True]))
    assert (instance.depot_locations, instance.site_locations) == ((1,), (0, 2))


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_single_precision_none_and_numpys_matrix():
    assert cost(coordinates=POINTS, demands=np.array([0.4, 0.6], "f4"), capacity=1) == pytest.approx(ONE_ROUTE)
    assert cost(matrix=[[0, 1, None], *RING[1:]]) == 3
    assert cost(matrix=np.matrix(RING)) == 3


def test_a_plan_comes_back_as_a_frame():
    instance = covtour.Instance(coordinates=[*POINTS, (90, 0)], cover_radius=1)
    instance.prizes = [None, None, 5]
    frame = covtour.solve(instance).to_frame()
    assert frame["customer"].tolist() == ["0", "1", "2"]
    assert frame["distance_to_stop"].dropna().tolist() == [0, 1]
    assert frame["route"].isna().tolist() == [False, False, True]
    assert frame["unserved"].dropna().tolist() == ["dearer_than_prize"]


def test_a_workbook_from_pandas_is_read_from_its_path_or_its_bytes(tmp_path):
    places = pd.DataFrame({"id": list("DAB"), "type": ["depot", "customer", "customer"], "demand": [None, 1, 2]})
    with pd.ExcelWriter(path := tmp_path / "day.xlsx") as writer:
        places.to_excel(writer, sheet_name="Monday", index=False)
        pd.DataFrame(RING, index=list("DAB"), columns=list("DAB")).to_excel(writer, sheet_name="Roads")
    sheets = {"distances": "Roads"}
    for instance in (covtour.read(path, sheets=sheets), covtour.parse(path.read_bytes(), sheets=sheets)):
        assert (instance.demands, instance.warnings) == ((1, 2), ())
        assert covtour.solve(instance).cost == 3


def test_a_reader_takes_roles_and_depots_and_hands_on_its_warnings():
    table = "id,x,y,Kids,Note\nD,0,0,0,\nA,3,4,2,red door\n"
    instance = covtour.parse(table, columns={"demand": "Kids"}, depots=["D"])
    assert instance.demands == (2,)
    (warning,) = instance.warnings
    assert 'the column "Note" is not used' in warning
    assert covtour.parse(table, columns={"demand": "Kids", "ignore": "Note"}, depots=["D"]).warnings == ()
