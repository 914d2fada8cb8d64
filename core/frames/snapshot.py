"""A whole solution at one epoch, with what the user should know about that."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..errors import DatumFitError
from ..language import Note, listing, tr
from .postseismic import PostseismicModel
from .segments import by_station, valid_stations
from .solution import Solution, Station
from .states import States, states_of


def snapshot(
    solution: Solution, epoch: float, model: PostseismicModel | None = None
) -> tuple[States, list[Note]]:
    """Each station's valid segment, moved to `epoch`."""
    stations, lacking = valid_stations(solution, epoch)
    if not stations:
        raise DatumFitError(
            tr(
                "No segment of any station in {file} is valid at epoch {epoch:.3f}. Check the "
                "epoch, and give the discontinuity list that belongs to the file.",
                file=solution.name,
                epoch=epoch,
            )
        )
    states = states_of(solution, stations, epoch, model)
    notes = motion_notes(solution, states, model)
    if lacking:
        text = tr(
            "No segment is valid at epoch {epoch:.3f} for these stations, so they are left out: "
            "{stations}.",
            epoch=epoch,
            stations=listing(lacking),
        )
        notes.append(Note(text, warning=True))
    if still := [one.code for one in stations if not one.velocity and one.epoch != epoch]:
        text = tr(
            "These stations have no velocity, so they stay at their own epoch, which the field "
            "'epoch' gives: {stations}.",
            stations=listing(still),
        )
        notes.append(Note(text, warning=True))
    return states, notes


def motion_notes(solution: Solution, states: States, model: PostseismicModel | None) -> list[Note]:
    """On segments that were guessed, and on post-seismic motion."""
    notes = []
    if guessed := _guessed(solution, states.stations, states.epochs.tolist()):
        text = tr(
            "{file} tells when segments were observed, not when they are valid. The epoch is "
            "outside the data of these stations, so the latest segment before it (or else the "
            "first) was extended: {stations}. A discontinuity list would settle it.",
            file=solution.name,
            stations=listing(guessed),
        )
        notes.append(Note(text, warning=True))
    if model is not None:
        count = np.count_nonzero(np.nan_to_num(states.postseismic).any(axis=1))
        notes.append(Note(tr("Stations with post-seismic motion added: {count}.", count=count)))
    elif any(station.velocity for station in states.stations):
        text = tr(
            "No post-seismic model was given. ITRF2014 and later frames need theirs: without it, "
            "stations near large earthquakes are off by centimetres or more."
        )
        notes.append(Note(text))
    return notes


def _guessed(solution: Solution, stations: Sequence[Station], epochs: list[float]) -> list[str]:
    segments = by_station(solution.stations)
    return [
        station.code
        for station, epoch in zip(stations, epochs)
        if station.key not in solution.validity
        and len(segments[station.key[:2]]) > 1
        and not solution.spans[station.key].holds(epoch)
    ]
