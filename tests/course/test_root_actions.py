import cmath

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from arma_core import ARMA
from arma_lab.scenes.parsing import InputError
from tests.course.views import edited


def dragged(query, to, target="phi:0", reach=0.1):
    to = complex(to)
    edit = {"action": "move-root", "target": target, "x": to.real, "y": to.imag, "reach": reach}
    return edited("explorer", query, **edit).model


def test_a_real_root_moves_along_the_axis_and_the_others_stay():
    assert dragged("phi=1.2,-0.35&theta=0.4", -2.5 + 1j) == ARMA((0.1, 0.2), 0.4)
    assert dragged("theta=0.4", 2, "theta:0").theta == (-0.5,)


@given(st.floats(-2.8, 2.8), st.floats(0.2, 2.2), st.sampled_from([1, -1]))
def test_a_pair_follows_the_pointer_by_either_member(x, y, side):
    if abs(abs(complex(x, y)) - 1) > 0.1:
        roots = np.roots([*-np.array(dragged("phi=0.75,-0.45", complex(x, side * y)).phi)[::-1], 1])
        assert_allclose(sorted(roots, key=np.imag), [complex(x, -y), complex(x, y)], atol=0.01)


def test_inverse_roots_are_dragged_in_their_own_plane():
    assert dragged("phi=0.5&inverse=1", -0.3).phi == (-0.3,)
    assert dragged("phi=0.75,-0.45&inverse=1", 0.5 + 0.5j).phi == (1, -0.5)


def test_a_pair_snaps_to_the_axis_and_can_be_pulled_off_again():
    assert dragged("phi=0.75,-0.45", 2 + 0.05j).phi == (1, -0.25)
    assert dragged("phi=1,-0.25", 1 + 1j).phi == (1, -0.5)
    assert dragged("phi=1,-0.25", 2.5).phi == (0.9, -0.2)


@given(st.floats(0, 3.14), st.floats(0.92, 1.08))
def test_a_root_snaps_to_the_circle(angle, radius):
    assert dragged("phi=0.75,-0.45", cmath.rect(radius, angle)).has_unit_root
    assert dragged("phi=0.5,0.3", radius).has_unit_root


@pytest.mark.parametrize(
    ("query", "to", "degree"),
    [
        ("phi=1.2,-0.35&theta=0.5", 1.47, 1),
        ("phi=0.5,0.3&theta=0.5", 1.2, 1),  # an irrational root
        ("phi=0.3,-0.2,0.4&theta=0.6,0.4", -0.4 + 1.3j, 2),
    ],
)
def test_a_root_snaps_to_one_of_the_other_polynomial(query, to, degree):
    model = dragged(query, to, "theta:0", reach=0.15)
    assert model.minimal().p == model.p - degree


def test_a_repeated_unit_root_survives_dragging_an_irrational_neighbour():
    model = dragged("phi=2.5,-1.7,-0.1,0.3", 2.2, "phi:1")  # (1 − z)²(1 − 0.5z − 0.3z²)
    assert (model.ar_factors[0].side, model.ar_factors[0].multiplicity) == ("on", 2)


def test_zero_sliders_stay_and_the_origin_is_out_of_reach():
    assert dragged("phi=0.5,0,0", 0).phi == (10, 0, 0)


def test_adding_and_removing_roots():
    def act(query, action, target):
        return edited("explorer", query, action=action, target=target).model

    grown = act("phi=0.5&theta=0.5", "add-root", "phi:pair")
    assert (grown.p, grown.is_causal, grown.minimal()) == (3, True, grown)
    assert 2 in grown.ar_roots
    assert act("phi=1.2,-0.35", "remove-root", "phi:0").phi == (0.5,)
    assert act("phi=3,-3,1", "remove-root", "phi:0").phi == (2, -1)
    assert act("theta=0.6,0.4", "remove-root", "theta:0").theta == ()
    with pytest.raises(InputError, match="limit is 8"):
        act("phi=0,0,0,0,0,0,0.5", "add-root", "phi:pair")
    with pytest.raises(InputError, match="no root"):
        act("phi=0.5", "remove-root", "phi:1")
