from prometheus_client.parser import text_string_to_metric_families

from tests.support.api import import_study
from tests.support.runs import result_of, start, working_client


def scraped(client):
    """By name and label."""
    families = text_string_to_metric_families(client.get("/metrics").raise_for_status().text)
    return {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}


def test_metrics_follow_the_queue_and_the_runs(client, database_url):
    run = start(client, import_study(client), kind="evaluate")
    waiting = scraped(client)
    assert (waiting["windfirm_runs", "queued"], waiting["windfirm_runs", "succeeded"]) == (1, 0)
    assert waiting["windfirm_queue_tasks", "held"] + waiting["windfirm_queue_tasks", "waiting"] == 1
    assert waiting[("windfirm_queue_oldest_seconds",)] > waiting[("windfirm_workers_busy",)] == 0

    with working_client(database_url) as working:
        result_of(working, run)
    done = scraped(client)
    assert (done["windfirm_runs", "queued"], done["windfirm_runs", "succeeded"]) == (0, 1)
    assert done["windfirm_runs_work_seconds", "evaluate"] > done[("windfirm_queue_oldest_seconds",)] == 0
    assert done[("windfirm_database_bytes",)] > done[("windfirm_step_cache_bytes",)] > 0
