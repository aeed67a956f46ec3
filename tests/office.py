"""An office's workbook in two revisions. It is made up, and its expected values are model-labelled."""

from pathlib import Path

from wirecalc import Project, bulletin

FILES = Path(__file__).parent / "views" / "schedules"
A, B = (Path(__file__).parents[1] / "notebooks" / f"fugeskema_{letter}.xlsx" for letter in "ab")

# Each joint has its governing combination, its boxes and its load utilisation in per cent.
JOINTS = {
    "F0.1": ("LK3", 8, 108.8),
    "F0.2": ("LK1", 8, 79.1),
    "F0.3": ("LK1", 6, 84.4),
    "F0.4": ("LK3", 7, 198.9),
    "F1.1": ("LK3", 8, 79.8),
    "F1.2": ("LK1", 5, 89.7),
    "F1.3": ("LK2", 6, 77.3),
    "F1.4": ("LK3", 7, 77.8),
    "F2.1": ("LK3", 4, 87.0),
    "F2.2": ("LK1", 5, 47.5),
    "F2.3": ("LK1", 4, 39.6),
    "F2.10": ("LK3", 5, 59.0),
}


def imported(folder):
    project = Project(folder / "house.toml")
    project.add_types(bulletin.wall, A, worksheet="Bokstyper")
    project.add(bulletin.wall, A, worksheet="Lodrette fuger", f_yLk="550 MPa", title=True)
    return project


def issued(folder):
    """Mended, issued as A, saved and opened again."""
    project = imported(folder)
    for name in ("F0.1", "F0.4"):
        project[name] = project[name].replace(**project[name].remedies[0].inputs)
    project.issue("A", "For approval", author="AB", date="2026-12-18")
    return Project(project.save())
