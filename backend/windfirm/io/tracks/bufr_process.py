"""The process behind `bufr.read`. It prints a file's messages on cyclones as one line of JSON.

It is run as a script, so that it loads nothing of Windfirm's beside ecCodes.
"""

import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

try:
    import eccodes
except (ImportError, OSError, RuntimeError):
    sys.exit(78)

_MOST_BYTES = 2 * 1024**3
_MOST_VALUES = 5_000_000  # a small file can claim any number
_MISSING = (eccodes.CODES_MISSING_DOUBLE, eccodes.CODES_MISSING_LONG)
_WANTED = {
    *("ensembleMemberNumber", "ensembleForecastType", "year", "month", "day", "hour", "minute"),
    *("timePeriod", "meteorologicalAttributeSignificance", "latitude", "longitude"),
    *("pressureReducedToMeanSeaLevel", "windSpeedAt10M", "windSpeedThreshold"),
    "effectiveRadiusWithRespectToWindSpeedsAboveThreshold",
}


def main() -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system can bound a process's memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    path, messages, values, read_bytes = Path(sys.argv[1]), [], 0, 0
    with path.open("rb") as file:
        while (message := eccodes.codes_bufr_new_from_file(file)) is not None:
            read_bytes += eccodes.codes_get(message, "totalLength")
            eccodes.codes_set(message, "unpack", 1)
            if eccodes.codes_is_defined(message, "stormIdentifier"):
                messages.append(_storm(message))
                values += sum(map(len, messages[-1]["subsets"]))
            eccodes.codes_release(message)
            if values > _MOST_VALUES:
                sys.exit(1)
    # ecCodes passes over a message whose mark is spoilt. Only bulletins' headings may lie between messages.
    if path.stat().st_size - read_bytes > 100 * (len(messages) + 1) and messages:
        sys.exit(1)
    print(json.dumps(messages))


def _storm(message: Any) -> dict[str, Any]:
    count, compressed = (eccodes.codes_get(message, key) for key in ("numberOfSubsets", "compressedData"))
    subsets: list[list[tuple[str, float | None]]] = [[] for _ in range(count)] if compressed else []
    keys = eccodes.codes_bufr_keys_iterator_new(message)
    while eccodes.codes_bufr_keys_iterator_next(keys):
        key = eccodes.codes_bufr_keys_iterator_get_name(keys)
        name = key.rpartition("#")[2]
        if name == "stormIdentifier" and not compressed:
            subsets.append([])
        elif name in _WANTED and key.startswith("#"):
            values = eccodes.codes_get_array(message, key).tolist()
            for at, subset in enumerate(subsets if compressed else subsets[-1:]):
                value = values[at % len(values)]  # what all subsets share is given once
                subset.append((name, None if value in _MISSING else value))
    eccodes.codes_bufr_keys_iterator_delete(keys)

    def text(key: str) -> str:
        is_given = eccodes.codes_is_defined(message, key)
        return eccodes.codes_get_string_array(message, key)[0].strip() if is_given else ""

    return {"id": text("#1#stormIdentifier"), "name": text("#1#longStormName"), "subsets": subsets}


if __name__ == "__main__":
    main()
