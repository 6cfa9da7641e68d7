import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tools import launch


def test_the_wheel_runs_outside_the_checkout_with_its_theme_under_a_path_prefix(student, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=launch.CHECKOUT, check=True, capture_output=True)
    unpacked, elsewhere = tmp_path / "unpacked", tmp_path / "elsewhere"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(unpacked)
    elsewhere.mkdir()
    environment = {"PYTHONPATH": str(unpacked), "STREAMLIT_SERVER_BASE_URL_PATH": "course/arma"}
    command = ["-m", "arma_lab", "--no-browser", "--port"]
    with launch.server(command, folder=elsewhere, environment=environment) as address:
        student.address = f"{address}/course/arma"
        student.open("/roots?phi=0.5")
        expect(student.page.get_by_test_id("stSidebar")).to_have_css(
            "background-color", "rgb(243, 245, 248)"
        )
        student.drag(student.pixel(2), student.pixel(-1), release=False)
        student.expect_box("phi1", "-1")
        student.page.mouse.up()
        student.go_to("Explorer")
        expect(student.panel("spectrum")).to_be_attached()
