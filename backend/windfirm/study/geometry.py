"""Positions on a spherical Earth, and flat maps of a part of it."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely

from windfirm.arrays import Floats

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180

Bounds = tuple[float, float, float, float]  # west, south, east, north; east may pass 180


def in_space(lon: Floats, lat: Floats) -> Floats:
    """[point, 3]: km from the Earth's centre. Over a storm's reach, a chord is as long as its arc."""
    lon, lat = np.radians(lon), np.radians(lat)
    return EARTH_RADIUS_KM * np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


def lon_near(lon: Floats, centre_lon: float) -> Floats:
    """The same meridians, written within 180 degrees of `centre_lon`."""
    return lon - 360 * np.round((lon - centre_lon) / 360)


def bounds_of(lon: Floats, lat: Floats) -> Bounds:
    """The box around points that span less than a hemisphere, on whichever side of 180 they lie."""
    lon = lon_near(lon, lon[0])
    shift = 360 if lon.min() < -180 else 0
    return float(lon.min() + shift), float(lat.min()), float(lon.max() + shift), float(lat.max())


def grown(bounds: Bounds, margin_km: float) -> Bounds:
    west, south, east, north = bounds
    lat_margin = margin_km / KM_PER_DEGREE
    south, north = max(south - lat_margin, -85), min(north + lat_margin, 85)
    lon_margin = min(lat_margin / np.cos(np.radians(max(abs(south), abs(north)))), 60)
    return west - lon_margin, south, east + lon_margin, north


@dataclass(frozen=True)
class Plane:
    """An azimuthal equidistant map around a point: x east and y north, in km."""

    lon: float
    lat: float

    def to_km(self, lon: Floats, lat: Floats) -> Floats:
        """[point, (x, y)]"""
        east, north, up = self._local(in_space(lon, lat))
        aside = np.hypot(east, north)
        stretch = EARTH_RADIUS_KM * np.arctan2(aside, up) / np.maximum(aside, 1e-12)
        return np.stack([east * stretch, north * stretch], -1)

    def to_degrees(self, xy: Floats) -> Floats:
        """[point, (lon, lat)], with longitudes near the centre's."""
        angle = np.hypot(xy[:, 0], xy[:, 1]) / EARTH_RADIUS_KM
        east, north = (xy * np.sinc(angle / np.pi)[:, None] / EARTH_RADIUS_KM).T
        sin, cos = np.sin(np.radians(self.lat)), np.cos(np.radians(self.lat))
        lon = self.lon + np.degrees(np.arctan2(east, np.cos(angle) * cos - north * sin))
        return np.stack([lon, np.degrees(np.arcsin(np.cos(angle) * sin + north * cos))], -1)

    def project(self, geometry: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(geometry, lambda points: self.to_km(points[:, 0], points[:, 1]))

    def unproject(self, geometry: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(geometry, self.to_degrees)

    def _local(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        x, y, z = points.T
        lon, lat = np.radians(self.lon), np.radians(self.lat)
        outward = x * np.cos(lon) + y * np.sin(lon)
        east = y * np.cos(lon) - x * np.sin(lon)
        return east, z * np.cos(lat) - outward * np.sin(lat), z * np.sin(lat) + outward * np.cos(lat)


_METRES_PER_DEGREE = 111_195.0


@dataclass(frozen=True)
class MetreGrid:
    """Equirectangular about a centre, so that the 180th meridian is nothing special.

    Good for tolerances and shares. True lengths are measured on the globe.
    """

    lon: float
    lat: float

    @classmethod
    def around(cls, degrees: Floats) -> Self:
        lon = np.angle(np.exp(1j * np.radians(degrees[:, 0])).sum(), deg=True)
        return cls(round(float(lon), 3), round(float(degrees[:, 1].mean()), 3))

    def metres(self, degrees: Floats) -> Floats:
        offset = np.reshape(degrees, (-1, 2)) - (self.lon, self.lat)
        offset[:, 0] = (offset[:, 0] + 180) % 360 - 180
        return offset * self._scale

    def running_degrees(self, metres: Floats) -> Floats:
        """Longitudes may pass ±180."""
        return np.reshape(metres, (-1, 2)) / self._scale + (self.lon, self.lat)

    def degrees(self, metres: Floats) -> Floats:
        degrees = self.running_degrees(metres)
        degrees[:, 0] = (degrees[:, 0] + 180) % 360 - 180
        return degrees.round(7)

    def bounds(self, metres: Floats, margin_m: float = 0) -> tuple[float, float, float, float]:
        """West, south, east, north, in running degrees."""
        corners = np.array([metres.min(axis=0) - margin_m, metres.max(axis=0) + margin_m])
        west, south, east, north = self.running_degrees(corners).ravel().tolist()
        return west, south, east, north

    @property
    def _scale(self) -> Floats:
        return _METRES_PER_DEGREE * np.array([max(np.cos(np.radians(self.lat)), 0.01), 1])
