from support.data import assert_close, shared
from support.qgis import TEMPORARY, rows, run


def imported(path, **options):
    results = run("importsolution", INPUT=path, OUTPUT=TEMPORARY, **options)
    return results, rows(results["OUTPUT"])


def test_a_table_gives_every_segment():
    _, stations = imported(shared("frames/ITRF2014_GNSS.SSC.txt"))
    assert len(stations) == 2936
    assert_close(
        [stations[0][name] for name in "xyz"], [4202777.3053, 171368.0862, 4778660.2517], 0
    )
