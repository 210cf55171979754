"""Writes the simulated files of this folder, but for 10-load.*, with the tools that users write them with.

Needs scipy, h5py, hdf5storage, pandas, tables, netCDF4, pyarrow and openpyxl. Run it in this folder.
Each holds a tension of 10, 50, 20, 60, 10 at 10 Hz; those with dates start at 2026-02-02 09:10.
"""
import datetime as dt

import h5py
import hdf5storage
import netCDF4
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io as sio

LOAD = np.array([10.0, 50, 20, 60, 10])
AIR = np.array([3.0, 4, 3, 2, 3])
T = np.arange(5) / 10
START = dt.datetime(2026, 2, 2, 9, 10)
DATENUM = START.toordinal() + 366 + (9 * 3600 + 600 + T) / 86400
UNIX = START.replace(tzinfo=dt.timezone.utc).timestamp() + T


def cells(*items):
    array = np.empty((1, len(items)), dtype=object)
    for i, item in enumerate(items):
        array[0, i] = item
    return array


sio.savemat("v4.mat", {"t": T, "tension": LOAD, "tension_unit": "kN"}, format="4")
sio.savemat("rate.mat", {"run": {"Fs": 10, "tension": LOAD, "units": {"tension": "kN"}, "T": AIR}}, do_compression=True)
sio.savemat("matrix.mat", {"data": np.c_[DATENUM, AIR, LOAD], "names": cells("time", "air", "tension"), "units": cells("", "degC", "kN")})
sio.savemat("bare.mat", {"m": np.array([T, AIR, LOAD])})
sio.savemat("catman.mat", {
    "File_Header": {"NumberOfChannels": "2", "SampleFrequency": "10,00"},
    "Channel_1_Header": {"SignalName": "Time  1 - default sample rate", "Unit": "s"}, "Channel_1_Data": T,
    "Channel_2_Header": {"SignalName": "tension", "Unit": "kN"}, "Channel_2_Data": LOAD}, oned_as="column")
sio.savemat("dewesoft.mat", {
    "Sample_rate": 10.0, "Start_time": DATENUM[0], "Data1_time_AI_1": T, "Data1_AI_1": LOAD,
    "Data1_time_CAN": T * 3, "Data1_CAN": AIR}, oned_as="column")
sio.savemat("object.mat", {"ts": sio.matlab.MatlabObject(np.array([[(LOAD,)]], dtype=[("Data", object)]), "timeseries")})
signals = np.array([[(AIR, "air", "degC"), (LOAD, "tension", "kN")]], dtype=[("values", object), ("label", object), ("unit", object)])
sio.savemat("simulink.mat", {"out": {"time": T, "signals": signals}})
V73 = dict(format="7.3", store_python_metadata=False, truncate_existing=True)
hdf5storage.savemat("v73.mat", {"log": {"time": DATENUM, "data": np.c_[AIR, LOAD], "names": cells("air", "tension"), "units": cells("degC", "kN")}}, **V73)
hdf5storage.savemat("v73-datetime.mat", {"tension": LOAD}, **V73)
with h5py.File("v73-datetime.mat", "a") as f:
    f["t"] = np.array([[0xDD000000, 2, 1, 1, 1, 1]], dtype="u4")
    f["t"].attrs.update(MATLAB_class=np.bytes_("datetime"), MATLAB_object_decode=np.int32(3))

with h5py.File("sima.h5", "w", libver="latest") as f:
    for line, values in ("Line1", LOAD), ("Line2", AIR):
        f.create_dataset(f"Dynamic/{line}/Tension", data=values).attrs.update(delta=0.1, start=0.0, xunit="s", yunit="kN")
with h5py.File("chunks.h5", "w", libver="latest") as f:
    f["time_ms"] = np.rint(UNIX * 1000).astype(">i8")
    data = f.create_dataset("data", data=np.array([AIR, LOAD], dtype=">f4"), chunks=(1, 2), maxshape=(2, None), compression="gzip", shuffle=True, fletcher32=True)
    data.attrs.update(columns=["air", "tension"], units=["\u00b0C", "kN"])
    f.create_dataset("counts", data=LOAD.astype("i2")).attrs["gain"] = 0.25
    f.create_dataset("squeezed", data=LOAD, scaleoffset=2)
    f["elsewhere"] = h5py.ExternalLink("sima.h5", "/Dynamic")
with h5py.File("records.h5", "w") as f:
    stamps = [(START + dt.timedelta(seconds=s)).isoformat(timespec="milliseconds") + "Z" for s in T]
    f.create_dataset("log", data=np.array(list(zip(stamps, LOAD)), dtype=[("time", "S24"), ("tension [kN]", "f4")]), compression="lzf")
with h5py.File("unwritten.h5", "w") as f:
    f.attrs["sample_rate"] = 10
    f.create_dataset("tension", shape=(10,), dtype="f8", chunks=(5,))[:5] = LOAD
with netCDF4.Dataset("packed.nc", "w") as f:
    f.createDimension("time", None)
    f.createVariable("time", "f8", "time", chunksizes=[8]).units = "seconds since 2026-2-2 10:10:0 +01:00"
    f["time"][:] = np.arange(6) / 10
    f.createVariable("tension", "i2", "time", fill_value=-999, zlib=True, chunksizes=[8]).setncatts(dict(scale_factor=0.5, add_offset=30.0, units="kN"))
    f["tension"][:] = np.ma.masked_equal(np.append(LOAD, 0), 0)

frame = pd.DataFrame({"air": AIR, "tension (kN)": LOAD, "n": range(5)}, index=pd.date_range(START, periods=5, freq="100ms", tz="UTC"))
frame.to_hdf("frame.h5", key="log", mode="w")
frame.to_hdf("frame-table.h5", key="log", mode="w", format="table", index=False, complevel=9)

elapsed = pd.to_timedelta(np.arange(5) * 100, unit="ms")
pd.DataFrame({"tension": LOAD}, index=elapsed.as_unit("ns")).to_parquet("timedelta-index.parquet")
pq.write_table(pa.table({"tension": LOAD, "offset": pa.array(np.arange(5) * 100, pa.duration("ms"))}), "duration.parquet")
pq.write_table(pa.table({"time": pa.array(np.arange(5) * 100_000, pa.duration("us")), "tension": LOAD}), "no-unit.parquet", store_schema=False)

book = openpyxl.Workbook(iso_dates=True)
book.active.append(["time", "tension"])
for seconds, load in zip(T, LOAD):
    book.active.append([START + dt.timedelta(seconds=seconds), load])
book.save("iso-dates.xlsx")
