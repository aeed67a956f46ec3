"""The check of the built site's links. .ci/run builds the site itself."""

from website import links


def test_dead_links_and_files_from_the_network_are_found(tmp_path):
    (tmp_path / "b.html").write_text('<h1 id="there">B</h1>', encoding="utf-8")
    good = '<a href="b.html#there"></a><a href="#"></a><a href="https://example.org"></a><img src="data:,">'
    bad = '<a href="b.html#gone"></a><img src="c.png"><script src="https://example.org/maths.js"></script>'
    (tmp_path / "a.html").write_text(good + bad, encoding="utf-8")
    assert links.problems(tmp_path) == [
        "a.html has a dead link to b.html#gone",
        "a.html has a dead link to c.png",
        "a.html needs the network for https://example.org/maths.js",
    ]
