import pytest

import check_includes


def test_the_allowed_includes_have_no_cycle():
    above = set()
    for folder, allowed in check_includes.MAY_INCLUDE.items():
        assert allowed <= above, folder
        above.add(folder)


@pytest.mark.parametrize(
    ("file", "line", "why"),
    [
        ("src/model/a.cpp", '#include "search/parts.hpp"', "model may not include search"),
        ("src/cli/a.cpp", "# include <model/plan.hpp>", "cli may not include model"),
        ("include/covtour/a.h", '#include "model/plan.hpp"', "covtour may not include model"),
        ("capi/a.hpp", '#include "../src/mip/lp.hpp"', "from the top of src/"),
        ("src/exact/a.hpp", "#include <ClpSimplex.hpp>", "only mip may"),
        ("src/search/moves/a.hpp", '#include "rules/duration.hpp"', "names no rule"),
        ("src/windows/a.cpp", "", "give the folder windows its place"),
    ],
)
def test_a_wrong_include_is_named(tmp_path, file, line, why):
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"#include <vector>\n{line}\n")
    (found,) = check_includes.faults(tmp_path)
    assert found.startswith(file)
    assert why in found
