from playwright.sync_api import expect

from tests.browser.ring import stat
from tests.support.cases import RING_SURVEY


def test_a_survey_is_compared_refitted_and_adopted(workspace, site, ring):
    page = workspace.open("calibration", study=ring, lang="en")
    page.get_by_label("A survey, as CSV or Excel").set_input_files(RING_SURVEY)
    expect(stat(page, "Fell")).to_have_text("6,776")
    expect(page.get_by_role("img", name="Weak tree: Trees that fall")).to_be_visible()
    page.get_by_text("The rates as a table").click()
    expect(page.get_by_role("row", name="Weak tree 12 13,595 17.3% 7.0% 17.2%")).to_be_visible()
    curves = page.get_by_role("table", name="The refitted curves")
    expect(curves).to_contain_text("43.1 (42.7 – 43.5)")
    workspace.check_accessibility()

    page.get_by_label("Middling tree", exact=True).uncheck()
    page.get_by_role("button", name="Adopt this curve").click()
    expect(curves.get_by_role("row", name="Weak tree")).to_contain_text("Adopted")
    weak, middling, _ = site.api.get(f"/studies/{ring}/species").json()["items"]
    assert (round(weak["blowdown"][2], 3), middling["blowdown"][2]) == (0.172, 0.004)


def test_the_blank_form_is_filled_in_and_its_faults_are_named(workspace, ring, tmp_path):
    page = workspace.open("calibration", study=ring, lang="zh")
    with page.expect_download() as download:
        page.get_by_role("button", name="空白调查表").click()
    form = download.value.path().read_text("utf-8").splitlines()

    def send(standing, fallen):
        filled = [*form[:4], f"T2{form[4].removesuffix(',,')},{standing},{fallen}", *form[5:]]
        (tmp_path / "survey.csv").write_text("\n".join(filled), "utf-8")
        page.get_by_label("调查表（CSV 或 Excel）").set_input_files(tmp_path / "survey.csv")

    workspace.expect_refusal(422)
    send(20, 30)
    expect(page.get_by_role("alert")).to_contain_text("survey.csv 第 5 行：倒伏 30 株，但风暴前只有 20 株。")
    send(40, 30)
    expect(stat(page, "实际倒伏")).to_have_text("30")
    refitted = page.get_by_role("table", name="重新拟合的曲线").get_by_role("cell").nth(2)
    usual = refitted.inner_text()
    page.get_by_text("高", exact=True).click()
    expect(refitted).not_to_have_text(usual)
    assert float(refitted.inner_text().split()[0]) > float(usual.split()[0])
