"""Small files in the layouts that publishers use. The numbers are made up."""

# ruff: noqa: E501 (a file to a line)
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from arma_lab.data import read_text

_ = np.nan
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
V = [(7 * i * i + 3 * i) % 41 + 100 for i in range(36)]


def grid(separator, tail=""):
    return "".join(
        separator.join(map(str, [1950 + y, *V[12 * y : 12 * y + 12]])) + tail + "\n"
        for y in range(3)
    )


YFINANCE = """Price,Close,High,Volume
Ticker,AAPL,AAPL,AAPL
Date,,,
2024-01-04,181.5,183.1,71983600
2024-01-05,180.7,182.3,62303300
2024-01-08,185.1,185.2,59144500
"""
WORLD_BANK = """"Data Source","World Development Indicators",

"Last Updated Date","2024-06-28",

"Country Name","Country Code","Indicator Name","Indicator Code","1960","1961","1962","1963",
"Aruba","ABW","GDP growth (annual %)","NY.GDP","","","","",
"Korea, Rep.","KOR","GDP growth (annual %)","NY.GDP","","6.9","3.9","9.1",
"Peru","PER","GDP growth (annual %)","NY.GDP","1.5","7.3","10","4.4",
"""
ONS = """"Title","GDP growth"
"CDID","IHYQ"
"PreUnit",""
"Unit","%"
"Release date","15-02-2024"
"Next release","28 March 2024"
"Important notes",
"2020","9"
"2021","8"
"2022","7.5"
"2020 Q1","1"
"2020 Q2","3"
"2020 Q3","2"
"2020 JAN","0.1"
"2020 FEB","0.4"
"2020 MAR","0.2"
"""
SDMX = "DATAFLOW,LAST UPDATE,freq,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" + "".join(
    f"ESTAT:UNE(1.0),12/03/24 23:00:00,Q,{geo},2020-Q{q},{base + q * q},{'p' * (q == 4)}\n"
    for geo, base in (("AT", 0), ("BE", 50))
    for q in (1, 2, 3, 4)
)

# name: text, values, first label
DATED = {
    "fred": ("DATE,X\n2020-01-01,1.5\n2020-04-01,.\n2020-07-01,2\n2021-01-01,3", [1.5, _, 2, _, 3], "2020-Q1"),
    "yahoo": ("Date,Open,Close,Adj Close\n2024-01-04,1,5,4\n2024-01-05,null,null,null\n2024-01-08,2,7,6\n2024-01-09,3,6,5", [5, _, 7, 6], "2024-01-04"),
    "yahoo page": ("Date\tOpen\tClose*\nJan 9, 2024\t1,200.5\t1,210.25\nJan 8, 2024\t1,100.5\t1,110.25\nJan 5, 2024\t990.5\t995.00", [995, 1110.25, 1210.25], "2024-01-05"),
    "yfinance": (YFINANCE, [181.5, 180.7, 185.1], "2024-01-04"),
    "offsets": ("Date,Close\n2024-03-08 00:00:00-05:00,1\n2024-03-11 00:00:00-04:00,3\n2024-03-12 00:00:00-04:00,2", [1, 3, 2], "2024-03-08"),
    "nasdaq": ("Date,Volume,Close/Last\n01/17/2024,5,$182.68\n01/16/2024,7,$183.63\n01/12/2024,6,$185.92", [185.92, 183.63, 182.68], "2024-01-12"),
    "world bank": (WORLD_BANK, [_, 6.9, 3.9, 9.1], "1960"),
    "databank": ("Country Name,Code,1990 [YR1990],1991 [YR1991],1992 [YR1992],1993 [YR1993]\nPeru,PER,1,..,4,2\n,,,,,\nLast Updated: 06/28/2024,,,,,", [1, _, 4, 2], "1990"),
    "eurostat": ("freq,unit,geo\\TIME_PERIOD\t2020-01 \t2020-02 \t2020-03 \t2020-04 \nM,PC,AT\t: \t4.5 b\t4.7 \t5.1 ep\nM,PC,BE\t1 \t: c\t3 \t2 p", [_, 4.5, 4.7, 5.1], "2020-01"),
    "old eurostat": ("unit,geo\\time\t2020Q3 \t2020Q2 \t2020Q1 \nPC,AT\t3 p\t1 \t2 ", [2, 1, 3], "2020-Q1"),
    "sdmx": (SDMX, [1, 4, 9, 16], "2020-Q1"),
    "retyped label": (SDMX.replace("AT,2020-Q2", "at.,2020-Q2"), [1, 4, 9, 16], "2020-Q1"),
    "broken name": ('Name,2001,2002,2003\n"Sri\nLanka",1,3,2', [1, 3, 2], "2001"),
    "ons": (ONS, [0.1, 0.4, 0.2], "2020-01"),
    "ecb": ("Date,CYP,USD,\n2019-05-10,N/A,1.12,\n2019-05-09,N/A,1.11,\n2019-05-08,N/A,1.15,", [1.15, 1.11, 1.12], "2019-05-08"),
    "bls": ("Series ID,Year,Period,Value\nL1,2020,M11,3\nL1,2020,M12,5\nL1,2020,M13,4\nL1,2021,M01,2", [3, 5, 2], "2020-11"),
    "silso daily": ("1818;01;01;1818.001;  -1; -1.0;   0;1\n1818;01;02;1818.004;  65; 10.2;   1;1\n1818;01;03;1818.007;   0;  1.0;   1;1\n1818;01;04;1818.010;  37;  7.7;   1;1", [_, 65, 0, 37], "1818-01-01"),
    "silso text": ("2023 11 2023.873  105.4  16.0  800\n2023 12 2023.958  114.2  17.9  619 *\n2024 01 2024.042  123.0  19.1  700 *", [105.4, 114.2, 123], "2023-11"),
    "silso yearly": ("1700.5;   8.3; -1.0;    -1;1\n1701.5;  18.3; -1.0;    -1;1\n1702.5;  26.7; -1.0;    -1;1", [8.3, 18.3, 26.7], "1700"),
    "mauna loa": ("# CO2, in ppm\n#  decimal  monthly\n 1958    3   1958.2027   315.70   314.43  -1\n 1958    4   1958.2877   -99.99   315.16  -1\n 1958    5   1958.3699   317.51   314.71  -1\n 1958    6   1958.4548   317.24   315.14  -1", [315.7, _, 317.51, 317.24], "1958-03"),
    "mauna loa csv": ("# note\nyear,month,decimal date,average,ndays\n1958,11,1958.8740,313.3,-1\n1958,12,1958.9562,314.6,-1\n1959,1,1959.0411,315.5,-1", [313.3, 314.6, 315.5], "1958-11"),
    "noaa glance": ("Global anomalies\nUnits: Degrees Celsius\nBase Period: 1901-2000\nMissing: -999\nDate,Anomaly\n185011,-0.4\n185012,-999\n185101,0.2\n185102,0.1", [-0.4, _, 0.2, 0.1], "1850-11"),
    "noaa seasons": (" SEAS  YR   TOTAL   ANOM\n  DJF 1950  24.72  -1.53\n  JFM 1950  25.17  -1.34\n  FMA 1950  25.75  -1.16", [24.72, 25.17, 25.75], "1950-01"),
    "noaa weekly": (" Week   SST SSTA\n 03JAN1990  23.4-0.4\n 10JAN1990  23.1-0.8\n 17JAN1990  24.2 0.3", [23.4, 23.1, 24.2], "1990-01-03"),
    "noaa psl": (" 1950 1952\n" + grid("  ") + "  -99.99\n  Nino index\n 2024 update", V, "1950-01"),
    "grid": (f"Title\nYear,{','.join(MONTHS)},J-D,DJF\n" + grid(",", ",5,***") + "Mean" + ",1" * 14, V, "1950-01"),
    "numbered grid": ("year;" + ";".join(map(str, range(1, 13))) + "\n" + grid(";"), V, "1950-01"),
    "year last": (",".join(MONTHS[::-1]) + ",Year\n" + "".join(",".join(line.split()[::-1]) + "\n" for line in grid(" ").splitlines()), V, "1950-01"),
    "turned grid": ("Month,1950,1951,1952\n" + "".join(f"{m},{V[i]},{V[i + 12]},{V[i + 24]}\n" for i, m in enumerate(MONTHS)), V, "1950-01"),
    "r ts": ("     Qtr1 Qtr2 Qtr3 Qtr4\n1960        12   11   15\n1961   13   17   16   19\n1962   14", [12, 11, 15, 13, 17, 16, 19, 14], "1960-Q2"),
    "years over quarters": (",2020,,,,2021\n,Q1,Q2,Q3,Q4,Q1\nGDP,1,4,2,5,3", [1, 4, 2, 5, 3], "2020-Q1"),
    "year once": ("Year,Quarter,Sales\n2020,Q3,5\n,Q4,7\n2021,Q1,6\n,Q2,9", [5, 7, 6, 9], "2020-Q3"),
    "r decimal": ('"","time","value"\n"1",1949,112\n"2",1949.08333333333,118\n"3",1949.16666666667,132', [112, 118, 132], "1949-01"),
    "r table": ('"year" "flow"\n"1" 1871 1120\n"2" 1872 1160\n"3" 1873 963', [1120, 1160, 963], "1871"),
    "year.month": ("Date,P\n1871.09,4\n1871.1,6\n1871.11,5\n1871.12,7\n1872.01,3", [4, 6, 5, 7, 3], "1871-09"),
    "bank": ("sep=;\nPeriode;Wert\n2025M11;1.234,5\n2025M12;1.300,0\n2026M02;987,25", [1234.5, 1300, _, 987.25], "2025-11"),
    "german": ("Jahr;Monat;Index\n2020;Februar;99,5\n2020;März;100,1\n2020;April;100,4", [99.5, 100.1, 100.4], "2020-02"),
    "french": ("mois;x\njanv. 2020;1\nfévr. 2020;3\nmars 2020;2", [1, 3, 2], "2020-01"),
    "excel months": ("Month,x\nNov-99,1\nDec-99,3\nJan-00,2", [1, 3, 2], "1999-11"),
    "serials": ("Date,x\n43831,1\n43862,3\n43891,2", [1, 3, 2], "2020-01"),
    "unix": ("timestamp,x\n1704067200,1\n1704153600,3\n1704240000,2", [1, 3, 2], "2024-01-01"),
    "fiscal": ("Year,x\n2009-10,1\n2010-11,3\n2011-12,2", [1, 3, 2], "2009"),
    "accounts": ('Year,Profit\n2020,"$1,200.50"\n2021,($300.00)\n2022,-$5.25\nTotal,"$895.25"', [1200.5, -300, -5.25], "2020"),
    "percent": ("Year\tRate\n2020\t1,5 %\n2021*\t−0,5 %\n2022\t2 %", [1.5, -0.5, 2], "2020"),
    "years and values": ("1871,1120\n1872,1160\n1873,963", [1120, 1160, 963], "1871"),
    "near 2000": ("sales,year\n2010,1990\n1985,1991\n2003,1992\n1999,1993", [2010, 1985, 2003, 1999], "1990"),
    "counting values": ("date,y\n2020-01,1\n2020-02,2\n2020-03,3", [1, 2, 3], "2020-01"),
    "clock": ("Date;Time;kW\n13/01/2020;23:00;1\n14/01/2020;00:00;3\n14/01/2020;01:00;2", [1, 3, 2], "2020-01-13 23:00"),
    "afternoon": ("t,x\n1/13/2020 11:00 AM,1\n1/13/2020 12:00 PM,3\n1/13/2020 1:00 PM,2", [1, 3, 2], "2020-01-13 11:00"),
    "markdown": ("| Year | x |\n|---|---|\n| 2020 | 1 |\n| 2021 | 3 |\n| 2022 | 2 |", [1, 3, 2], "2020"),
    "stores": ("date,store,sales\n" + "".join(f"2020-0{m},{s},{s * m * m}\n" for m in (1, 2, 3) for s in (1, 2)), [1, 4, 9], "2020-01"),
    "quoted lines": ('"date,x"\n"2020-01,1.5"\n"2020-02,3"\n"2020-03,2"', [1.5, 3, 2], "2020-01"),
    "month.year": ("Monat;x\n11.2020;1,5\n12.2020;3\n01.2021;2", [1.5, 3, 2], "2020-11"),
    "uneven years": ("1990\t5\n1993\t7\n2001\t3\n2010\t4", [5, 7, 3, 4], "1990"),
    "dated footer": ("d,x\n2020-01,1\n2020-02,3\n2020-03,2\n\nSaved on\n2024-05-01", [1, 3, 2], "2020-01"),
    "two rows": ("2001 2002 2003 2004\n5 7 6 9", [5, 7, 6, 9], "2001"),
}  # fmt: skip

UNDATED = {
    "1, 2, 3": [1, 2, 3],
    "1,2,3,4,3,2,1": [1, 2, 3, 4, 3, 2, 1],
    "1\n2\n3\n4": [1, 2, 3, 4],
    "2001\n1998\n2005\n1999": [2001, 1998, 2005, 1999],
    "2001 1998 2005 1999": [2001, 1998, 2005, 1999],
    "1,5 2,5 0,25": [1.5, 2.5, 0.25],
    "100,5 250,5 300,25": [100.5, 250.5, 300.25],
    "1,5; 2,5; 3": [1.5, 2.5, 3],
    "1,5, 2,5, 3,5": [1.5, 2.5, 3.5],
    "1,5\n2,25\n0,5\n7": [1.5, 2.25, 0.5, 7],
    "1,5\n-2,25\n0,5": [1.5, -2.25, 0.5],
    "112 118 132": [112, 118, 132],
    "112,118,132": [112, 118, 132],
    "112,118,132,129,121": [112, 118, 132, 129, 121],
    "1 234,5\n1 301,0\n998,2": [1234.5, 1301, 998.2],
    "sales\n1,234\n987\n1,050": [1234, 987, 1050],
    "x <- c(1, NA, 3L,\n 2)": [1, _, 3, 2],
    "ts(c(4,2,3), start = c(2020, 1))": [4, 2, 3],
    "array([1. , nan, 2.5, 3e-2])": [1, _, 2.5, 0.03],
    "Time Series:\nStart = 1871\n [1] 1 2 3\n [4] 5 4": [1, 2, 3, 5, 4],
    "5 3 8 1 9\n2 7 4 6 0\n3 1": [5, 3, 8, 1, 9, 2, 7, 4, 6, 0, 3, 1],
    "5, 3, 8, 1,\n2, 7, 4, 6,\n3, 1": [5, 3, 8, 1, 2, 7, 4, 6, 3, 1],
    "sales,5,3,,8": [5, 3, _, 8],
    ",0\n0,1.5\n1,\n2,3.5\n3,2\n4,": [1.5, _, 3.5, 2, _],
    '"","x"\n"1",NA\n"2",5\n"3",4\n"4",6': [_, 5, 4, 6],
    '"x"\n"1" 5\n"2" 4\n"3" 6': [5, 4, 6],
    'x\nNA\n1\n""\n3\n2\nNA': [_, 1, _, 3, 2, _],
    "0    1.5\n1    2.5\n2    0.5\ndtype: float64": [1.5, 2.5, 0.5],
    "t,y\n0.1,5\n0.2,3\n0.3,4": [5, 3, 4],
    "t,y\n1,1\n2,2\n3,3": [1, 2, 3],
    "Month,Sales\nJan,5\nFeb,3\nMar,4\nTotal,12": [5, 3, 4],
    "Month,Sales\nJan,\nFeb,3\nMar,4\nApr,1\nMay,": [_, 3, 4, 1, _],
    "t,y\n1,2001\n2,2002\n3,2003": [2001, 2002, 2003],
    "Time\n61.5\n59.2\n60.1": [61.5, 59.2, 60.1],
    "1\t5.5\n2\t3.5\n3\t4.5": [5.5, 3.5, 4.5],
}


@pytest.mark.parametrize("name", DATED)
def test_a_dated_layout(name):
    text, values, start = DATED[name]
    series = read_text(text)
    assert_array_equal(series.values, values)
    assert series.timeline.labels[0] == start
    assert len(series.timeline) == len(values)
    assert series.name in series.columns


@pytest.mark.parametrize("text", UNDATED)
def test_undated_values_keep_their_order(text):
    series = read_text(text)
    assert_array_equal(series.values, UNDATED[text])
    assert not series.timeline.dated


@pytest.mark.parametrize(
    ("text", "columns", "column", "values"),
    [
        (YFINANCE, ("Close", "High", "Volume"), " high", [183.1, 182.3, 185.2]),
        (WORLD_BANK, ("Korea, Rep.", "Peru"), 1, [1.5, 7.3, 10, 4.4]),
        (SDMX, ("AT", "BE"), "be", [51, 54, 59, 66]),
        (ONS, tuple(f"{g} · GDP growth" for g in ("monthly", "quarterly", "yearly")), "yearly", [9, 8, 7.5]),
        ("Price,Close,Close\nTicker,A,B\nDate,,\n2020-01,1,5\n2020-02,3,4\n2020-03,2,6", ("Close A", "Close B"), "close_b", [5, 4, 6]),
        ("x,x\n1,5\n3,4\n2,6", ("x", "x (2)"), "x (2)", [5, 4, 6]),
    ],
)  # fmt: skip
def test_every_series_is_on_offer(text, columns, column, values):
    assert read_text(text).columns == columns
    assert columns[1] in " ".join(read_text(text).notes)
    assert_array_equal(read_text(text, column).values, values)
