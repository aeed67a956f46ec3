"""A project on a shared drive: several people, a scanner, a failed synchronisation, and TOML written by hand."""

import errno
import json
import subprocess
import sys
import tomllib
from pathlib import Path

import filelock
import pytest

from wirecalc import InputError, Project, bulletin, explore, load
from wirecalc.cli import main
from wirecalc.views.documents import files
from wirecalc.views.project import locking, parsing

WALL = bulletin.wall.example()
SAVER = """
import sys
from wirecalc import Project, bulletin
project, wall = Project(sys.argv[1]), bulletin.wall.example()
print("ready", flush=True)
sys.stdin.readline()
for number in range(15):
    project[f"{sys.argv[2]}{number}"] = wall
    project.save()
"""
HOLDER = """
import pathlib, sys
from wirecalc.views.project.locking import locked
with locked(pathlib.Path(sys.argv[1])):
    print("ready", flush=True)
    sys.stdin.readline()
"""


@pytest.fixture
def path(tmp_path):
    project = Project(tmp_path / "p.toml")
    project.sets["Box"] = {"D": "38 mm"}
    for name in ("W1", "W2", "W3"):
        project[name] = WALL
    project.entries.use("W3", ["Box"])
    return project.save()


def started(code, *words):
    child = subprocess.Popen([sys.executable, "-c", code, *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert child.stdout.readline().strip() == b"ready"
    return child


def higher(name):
    return lambda project: project.__setitem__(name, project[name].replace(h="4 m"))


def test_saves_at_the_same_moment_lose_nothing(path):
    savers = [started(SAVER, str(path), who) for who in "ABC"]
    for saver in savers:
        saver.stdin.close()
    assert [saver.wait() for saver in savers] == [0, 0, 0]
    assert len(Project(path)) == 3 + 45
    assert [one.name for one in path.parent.glob("[!.]*")] == ["p.toml"]


def test_a_held_lock_is_waited_for_and_a_killed_process_leaves_none(path, monkeypatch):
    monkeypatch.setattr(locking, "PATIENCE", 0.5)
    holder = started(HOLDER, str(path))
    higher("W1")(project := Project(path))
    with pytest.raises(InputError, match="being saved by someone else"):
        project.save()
    holder.kill()
    holder.wait()
    assert Project(project.save())["W1"]["h"].m == 4000


def test_a_folder_that_cannot_lock_still_saves_and_still_checks(path, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(filelock.FileLock, "acquire", refuse)
    mine, theirs = Project(path), Project(path)
    higher("W1")(theirs)
    theirs.save()
    del mine["W1"]
    with pytest.raises(InputError, match="Your version is saved as"):
        mine.save()


def test_changes_to_different_joints_are_both_kept_with_their_comments(path):
    mine = Project(path)
    text = path.read_text(encoding="utf-8").replace("[cases.W2]", "[cases.W2]  # By the stairs")
    path.write_text(text, encoding="utf-8")
    theirs = Project(path)
    higher("W2")(theirs)
    theirs.title["project"] = "Theirs"
    theirs.save()
    mine.rename("W1", "V1")
    mine["W4"] = WALL
    mine.sets["Box"]["D"] = "40 mm"
    mine.title["author"] = "Me"
    mine.save()
    for project in (mine, Project(path)):
        assert (sorted(project), project["W2"]["h"].m, project["W3"]["D"].m) == (["V1", "W2", "W3", "W4"], 4000, 40)
        assert dict(project.title) == {"project": "Theirs", "author": "Me"}
    assert "# By the stairs" in path.read_text(encoding="utf-8")


def test_a_revision_holds_what_its_issuer_saw(path):
    mine, theirs = Project(path), Project(path)
    for project in (mine, theirs):
        for name in project:
            project[name] = project[name].replace(h="3,5 m")
    higher("W2")(theirs)
    theirs.save()
    mine = Project(path)
    higher("W1")(theirs)
    theirs.save()
    mine.issue("A")
    assert set(Project(mine.save()).changes().joint) == {"W1"}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (higher("W1"), lambda project: project.__delitem__("W1")),
        (higher("W1"), lambda project: project.rename("W1", "V1")),
        (higher("W1"), lambda project: project.__setitem__("W1", WALL.replace(t="200 mm"))),
        (higher("W3"), lambda project: project.sets["Box"].__setitem__("D", "40 mm")),
    ],
)
def test_changes_to_the_same_joint_get_a_copy(path, one, other):
    first, second = Project(path), Project(path)
    one(first)
    other(second)
    saved = first.save().read_bytes()
    with pytest.raises(InputError, match="Your version is saved as .* You have both changed W"):
        second.save()
    assert (path.read_bytes(), len(list(path.parent.glob("*conflict*")))) == (saved, 1)


def test_undo_in_the_form_cannot_take_back_someone_elses_change(path, monkeypatch):
    form = explore(Project(path))
    form._receive({"id": "1", "do": "select", "argument": "W1"}, [])
    monkeypatch.setattr(form, "_catch_up", lambda: False)  # Their save comes between our look and our own save.
    higher("W2")(theirs := Project(path))
    theirs.save()
    form._receive({"id": "2", "do": "edit", "fields": {"input:t": "200"}}, [])
    form._receive({"id": "3", "do": "undo"}, [])
    assert (Project(path)["W1"]["t"].m, Project(path)["W2"]["h"].m) == (200, 4000)


def test_a_scanner_is_waited_out_but_not_for_ever(path, monkeypatch):
    replace, refusals = Path.replace, [3]

    def scanned(self, target):
        refusals[0] -= 1
        if refusals[0] >= 0:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", scanned)
    monkeypatch.setattr(files, "PAUSES", (0,) * 5)
    files.write(path, b"new")
    refusals[0] = 100
    with pytest.raises(InputError, match="open in another program"):
        files.write(path, b"newer")
    assert [one.read_bytes() for one in path.parent.glob("*") if one.suffix != ".lock"] == [b"new"]


def test_an_empty_file_is_said_to_be_empty_and_is_never_taken_for_a_change(path, capsys):
    form = explore(project := Project(path))
    path.write_bytes(b"")
    with pytest.warns(UserWarning, match="synchronisation may have failed"):
        assert "is an empty file" in explore(Project(path))._answer["told"]
    main(["project", str(path)])
    assert "p.toml is an empty file" in capsys.readouterr().err
    form._receive({"id": "1", "do": "poll"}, [])
    assert "has become empty" in form._answer["project"]
    (copy,) = path.parent.glob("*conflict*")
    higher("W1")(project)
    with pytest.raises(InputError, match="Your version"):
        project.save()
    assert list(Project(copy)) == ["W1", "W2", "W3"]


def spellings():
    inputs = {"calculation": "bulletin.wall", **bulletin.wall.examples["appendix-b-single"]}
    del inputs["v_Ed"], inputs["D"]
    lines = [f"{key} = {json.dumps(value)}" for key, value in (inputs | {"use": ["Box"]}).items()]
    loads = 'v_Ed = {Wind = "40 kN/m", "LK 2" = "45 kN/m"}'
    dotted = ['v_Ed.Wind = "40 kN/m"', 'v_Ed."LK 2" = "45 kN/m"']
    inline = "{" + ", ".join([*lines, loads]) + "}"
    box = '[sets.Box]\nD = "38 mm"  # Note\n'

    def under(prefix, *more):
        return "".join(f"{prefix}{line}\n" for line in (*lines, *more))

    return {
        "dotted": '# Note\nsets.Box.D = "38 mm"\n' + under("cases.W1.", loads) + under("cases.W2.", *dotted),
        "mixed": under("cases.W1.", loads) + 'title.project = "P"\n' + under("cases.W2.", loads) + box,
        "half": box + "[cases]\n" + under("W1.", loads) + under('"W2".', *dotted),
        "inline": box + f"[cases]\nW1 = {inline}\nW2 = {inline}\n",
        "all inline": f'sets = {{Box.D = "38 mm"}}  # Note\ncases = {{W1 = {inline}, W2 = {inline}}}\ntitle = {{}}\n',
        "out of order": "[cases.W1]\n" + under("", loads) + box + "[ cases . 'W2' ]\n" + under("", *dotted),
        "deep": '[cases.W1.v_Ed]\nWind = "40 kN/m"\n'
        + box
        + "[cases.W1]\n"
        + under("")
        + "[cases.W2]\n"
        + under("", loads),
    }


@pytest.mark.parametrize("spelling", spellings())
def test_every_spelling_of_the_toml_can_be_edited(spelling, tmp_path):
    text = spellings()[spelling]
    (path := tmp_path / "p.toml").write_bytes(text.encode())
    assert parsing.parse(text).unwrap() == tomllib.loads(text)
    assert Project(path).save().read_bytes() == text.encode()
    for change in (
        lambda project: project.__setitem__("W3", WALL),
        lambda project: project.rename("W1", "V 1.1"),
        lambda project: project.__setitem__("W2", project["W2"].replace(h="4 m", v_Ed={"Wind": "30 kN/m"})),
        lambda project: project.__delitem__("W1"),
        lambda project: project.sets["Box"].__setitem__("D", "40 mm"),
        lambda project: project.issue("A"),
    ):
        path.write_bytes(text.encode())
        change(project := Project(path))
        again = Project(project.save())
        assert {name: again[name].given for name in again} == {name: project[name].given for name in project}
        assert path.read_bytes() != text.encode()
        assert "# Note" in path.read_text(encoding="utf-8")


def test_the_limits_are_stated(path, tmp_path, monkeypatch):
    (deep := tmp_path / "deep.json").write_text("[" * 100_000, encoding="utf-8")
    with pytest.raises(InputError, match="nested far deeper"):
        load(deep)
    for value in ("[" * 30 + "]" * 30, "[" * 5000 + "]" * 5000):
        (deep := tmp_path / "deep.toml").write_text(f"[cases.W1]\nh = {value}\n", encoding="utf-8")
        with pytest.raises(InputError, match="limit of 20 levels|not valid TOML"):
            Project(deep)
    project = Project(path)
    monkeypatch.setattr(parsing, "MOST_ENTRIES", 2)
    for work in (project.save, lambda: Project(path)):
        with pytest.raises(InputError, match=r"more than the limit of 2 under \[cases\]"):
            work()
