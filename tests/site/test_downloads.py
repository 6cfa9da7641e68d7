"""Which NumPy a build takes. A folder of made-up wheels stands in for the package index."""

import os
import zipfile

import pytest

from arma_lab.scenes.parsing import InputError
from arma_lab.site import downloads

PYODIDE = "cp314-cp314-pyemscripten_2026_0_wasm32"


def wheel(folder, version, tag=PYODIDE):
    file, records = folder / f"numpy-{version}-{tag}.whl", f"numpy-{version}.dist-info"
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(f"{records}/WHEEL", f"Wheel-Version: 1.0\nTag: {tag}\n")
        archive.writestr(
            f"{records}/METADATA", f"Metadata-Version: 2.1\nName: numpy\nVersion: {version}\n"
        )
    return file


@pytest.fixture
def index(tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    monkeypatch.setenv("ARMA_LAB_CACHE", str(tmp_path / "cache"))
    return tmp_path


@pytest.mark.slow
def test_when_the_tested_release_is_gone_a_later_one_is_taken_and_kept(index):
    wheels = [wheel(index, version) for version in ("2.5.0", "2.6.1", "2.7.0rc1", "3.0.0")]
    assert str(downloads.numpy()).startswith("NumPy 2.6.1, since the tested")
    for file in wheels:
        file.unlink()
    assert downloads.numpy().version == "2.6.1"


@pytest.mark.slow
def test_the_tested_release_must_be_the_very_file(index):
    wheel(index, downloads.TESTED_NUMPY)
    with pytest.raises(InputError, match="SHA-256 differs"):
        downloads.numpy()


def test_a_named_wheel_must_be_numpy_for_pyodide(index):
    assert "NumPy 2.7.0, from " in str(downloads.numpy(wheel(index, "2.7.0")))
    (index / "notes.whl").write_text("notes")
    for file, cause in {
        wheel(index, "2.7.0", "cp314-cp314-win_amd64"): "is not NumPy for Pyodide",
        index / "notes.whl": "is not a wheel",
        index / "absent.whl": "No such file",
    }.items():
        with pytest.raises(InputError, match=cause):
            downloads.numpy(file)


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for uv is a shell script")
def test_an_environment_with_no_pip_borrows_one_through_uv(index, monkeypatch):
    monkeypatch.setattr(downloads, "find_spec", lambda _: None)
    monkeypatch.setenv("PATH", str(index))
    with pytest.raises(InputError, match="neither pip nor uv"):
        downloads.numpy()
    (index / "uv").write_text(f"#!/bin/sh\n/bin/cp {wheel(index, '2.6.0')} .\n")
    (index / "uv").chmod(0o755)
    assert downloads.numpy().version == "2.6.0"
