import csv
import re

from playwright.sync_api import expect

from tests.browser.ring import BUDGET, PARETO
from tests.support.browser import DESKTOP, PHONE, Workspace, add_study
from tests.support.cases import RING
from tests.support.fonts import spills, use_wide_font
from tests.support.hostile import MARKUP, ring_named
from tests.support.studies import assert_same_study
from windfirm.io.scheme_file import read_scheme
from windfirm.io.study_folder import read_study
from windfirm.study.scheme import plan_of

A4_TEXT = {"width": 672, "height": 994}  # within the report's margins


def downloaded(page, button, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_every_export_is_of_the_chosen_scheme(workspace, searched_ring, tmp_path):
    page, study = workspace.open("export", study=searched_ring, lang="en"), read_study(RING)
    page.get_by_label("Scheme", exact=True).select_option(index=0)
    least_loss = min(PARETO, key=lambda scheme: scheme["expected_loss"])
    for button in ("Excel", "GeoPackage", "GeoJSON", "CSV"):
        path = downloaded(page, button, tmp_path)
        assert plan_of(study, read_scheme(path, study)) == least_loss["plan"]
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert round(sum(float(row["cost"]) for row in rows)) == round(least_loss["cost"])
    assert_same_study(read_study(downloaded(page, "The whole study", tmp_path)), study)


def test_a_copied_link_restores_the_view_for_someone_else_after_an_edit(
    workspace, browser, site, searched_ring
):
    workspace.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = workspace.open("export", study=searched_ring, lang="zh")
    picker = page.get_by_label("方案", exact=True)
    picker.select_option(index=1)
    page.get_by_label("分年度实施计划").check()
    page.get_by_label("年度预算").fill("30万")
    page.get_by_role("button", name="复制当前视图的链接").click()
    expect(page.get_by_text("链接已复制")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")

    edit = site.api.patch(
        f"/studies/{searched_ring}/settings", json={"currency": "USD"}, headers={"If-Match": "*"}
    )
    assert edit.is_success
    other = Workspace(browser, site)
    with other.context:
        theirs = other.visit(link)
        expect(theirs.get_by_label("方案", exact=True)).to_have_value(picker.input_value())
        expect(theirs.get_by_label("分年度实施计划")).to_be_checked()
        expect(theirs.get_by_label("年度预算")).to_have_value("¥30万")
        assert not other.faults


def test_the_report_holds_the_chosen_parts_and_prints(workspace, searched_ring):
    page = workspace.open("export", study=searched_ring, lang="en", budget=BUDGET)
    for part in ("A yearly work programme", "Another climate", "Repairs after the most damaging storm"):
        page.get_by_label(part).check()
    page.get_by_label("Budget a year").fill("300k")
    page.get_by_role("button", name="Make the report").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open to print").click()
    report = workspace.page = opened.value
    expect(report.get_by_role("heading", level=1)).to_have_text(re.compile("Roadside tree retrofit: Scheme"))
    for heading in (
        "Other schemes",
        "Bill of quantities",
        "Yearly work programme",
        "A warmer climate",
        "Crew 1",
    ):
        expect(report.get_by_role("heading", name=heading)).to_be_visible()
    expect(report.get_by_text("Storm: T2")).to_be_visible()
    expect(report.get_by_role("img", name="The species to plant")).to_have_count(2)
    assert report.pdf(format="A4").startswith(b"%PDF")
    use_wide_font(report)
    report.emulate_media(media="print")
    assert spills(report, A4_TEXT) == []
    report.emulate_media(media="screen")
    assert spills(report, DESKTOP) == spills(report, PHONE) == []


def test_markup_stays_text_in_a_saved_report(workspace, site, tmp_path):
    study = add_study(site, ring_named(tmp_path / "study", MARKUP)[0])
    page = workspace.open("export", study=study, lang="zh", report="storm")
    page.get_by_role("button", name="生成报告").click()
    report = workspace.visit(downloaded(page, "下载", tmp_path).as_uri())
    expect(report.get_by_role("heading", level=1)).to_have_text("现状路网的风灾风险")
    expect(report.locator(".study")).to_have_text(MARKUP)
    expect(report.locator("img")).to_have_count(0)
