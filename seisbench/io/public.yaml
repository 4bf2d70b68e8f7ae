# The public data sets: GitHub repositories, pinned by commit and checksum.
marmousi2:
  description: Marmousi2 Vp, 17 km by 3.5 km at 20 m
  credit: Copyright 2004 Allied Geophysical Laboratory, University of Houston, TX, USA; Martin, Wiley and Marfurt
    (2006); https://wiki.seg.org/wiki/AGL_Elastic_Marmousi
  terms: CC BY 4.0, https://creativecommons.org/licenses/by/4.0. Released by its authors with the permission of
    the Allied Geophysical Labs consortium in 2019. Keep this notice and its links with the data.
  second_hand: false
  repository: microsoft/AzureClusterlessHPC.jl
  commit: 4bb481256b2bdc286fa88eb1f3aea5e3a71dbe85
  files:
    models/marmousi2_vp_20m_176x851.bin:
      path: data/marmousi_vp_20m_176x851.bin
      sha256: 241c0f90b16c09dc280ecee6e4d009dbebbd243c7256efc73708da43ea34297e
marmousi2_denise:
  description: Modified Marmousi2 Vp, Vs and density, the central 10 km
  credit: Copyright 2004 Allied Geophysical Laboratory, University of Houston, TX, USA; Martin, Wiley and Marfurt
    (2006); https://wiki.seg.org/wiki/AGL_Elastic_Marmousi; Versteeg (1994); modified by D. Koehn
  terms: The source states none. The parent model is under CC BY 4.0, https://creativecommons.org/licenses/by/4.0.
    Keep this notice and its links with the data.
  second_hand: true
  repository: daniel-koehn/DENISE-Benchmark
  commit: 931131e8dc53649320a5620befe751ad32d2f7bd
  files:
    models/marmousi2_denise_vp_20m_500x174.bin:
      path: Marmousi-II/start/marmousi_II_marine.vp
      sha256: 2123cb08fe6cf81438a7b426a62b35ccc9d0699555ea99f8e1bda3400fc5831b
    models/marmousi2_denise_vs_20m_500x174.bin:
      path: Marmousi-II/start/marmousi_II_marine.vs
      sha256: 7c53d475a6265bd171f7a70bb915b3cad3bc5ad0d997d9abd233ea144c74e2e3
    models/marmousi2_denise_rho_20m_500x174.bin:
      path: Marmousi-II/start/marmousi_II_marine.rho
      sha256: 70af8aa26566d032437fdd575c4ab7689ce3e92a5432041d00023105ecec18be
force2020:
  description: Two North Sea wells with Vp, Vs and density
  credit: Bormann, Aursand, Dilib, Dischington and Manral (2020), FORCE Machine Learning Competition; contains Norwegian
    government data under NLOD 2.0
  terms: The source asks only for citation. Others quote its Zenodo record (doi:10.5281/zenodo.4351156) as CC BY
    4.0, with the logs under NLOD 2.0.
  second_hand: true
  repository: bolgebrygg/Force-2020-Machine-Learning-competition
  commit: c8d01ee92c1c8e1ecba36f96cca6ea7b689338a1
  files:
    wells/force2020_16_5-3.las:
      path: lithology_competition/data/las_files_Lithostrat_data/16_5-3.las
      sha256: 277a8e62661c95abc0ef4b5ca1718fe20097830654dc77a898ae253992dbab9f
    wells/force2020_31_3-4.las:
      path: lithology_competition/data/las_files_Lithostrat_data/31_3-4.las
      sha256: bd164fce6ed741be23dd6113454e78cabc3935cfcbbdda84627dba8188342861
f3:
  description: F3 inline 362, and well F02-1 with its time-depth tables
  credit: dGB Earth Sciences and TNO, Netherlands
  terms: CC BY-SA (no version is given).
  second_hand: false
  repository: seg/tutorials-2017
  commit: b38f798866dd4e1a38c78cfd45edb7b2cfd3d785
  files:
    wells/f3_F02-1.las:
      path: 1710_Colored_inversion/data/All_wells_RawData/Lasfiles/F02-1_logs.las
      sha256: 279bcfcd007248119a664cc1402985c6181dde52aa4067aaf1efb9b1673ceddb
    wells/f3_F02-1_time_depth.txt:
      path: 1710_Colored_inversion/data/All_wells_RawData/DT_model/F02-1_TD.txt
      sha256: 7d2f570a0f162123eec92ddb316597071078dd79bc7eb94a51928c195d94bb68
    wells/f3_F02-1_checkshot.txt:
      path: 1710_Colored_inversion/data/All_wells_RawData/Checkshot/F02-1_TD.txt
      sha256: 564dadc09369a92c709ec0096db2656b92a752d8c3343c77f759be1bcae3bf5e
    seismic/f3_inline362.txt:
      path: 1710_Colored_inversion/data/export_inline362.ascii
      sha256: a4a03b1e452c93d8dfcf8cde151b89b28bf6df4fc1382500ceffdc440027caa5
penobscot:
  description: Penobscot post-stack crossline 1155
  credit: Nova Scotia Department of Energy (owner), Canada-Nova Scotia Offshore Petroleum Board, dGB Earth Sciences
  terms: Distributed by permission; acknowledge the Nova Scotia Department of Energy as the owner. dGB's derived
    volumes are CC BY-SA.
  second_hand: false
  repository: seg/tutorials-2014
  commit: aab1cf917bc4b223e1061d2984aa1bce4bc41a1c
  files:
    seismic/penobscot_xl1155.sgy:
      path: 1410_Phase/data/penobscot_xl1155.sgy
      sha256: 6387e1422bacc8e65a58e59d3b73f23b796cb94c2c92611dec1440f99ebfbe0d
gom:
  description: A Gulf of Mexico CMP gather after NMO
  credit: M. D. Sacchi, Signal Analysis and Imaging Group
  terms: MIT, as a part of SeismicLab. The owner of the recording is not stated.
  second_hand: true
  repository: msacchi/SeismicLab
  commit: f9d112f969a5e754753bd95a27d2e702f98b0784
  files:
    seismic/gom_cdp_nmo.su:
      path: SeismicLab_data/gom_cdp_nmo.su
      sha256: 84619fb223eb0146a7ca70833d77873385104418e70624f26e4c80209305e990
schilthorn:
  description: Refraction picks on Alpine permafrost
  credit: Pellet, Hilbich, Marmy and Hauck (2016), doi:10.3389/feart.2015.00091; Wagner et al. (2019), doi:10.1093/gji/ggz402
  terms: BSD 3-Clause, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: florian-wagner/four-phase-inversion
  commit: 4678a1dfc07f5e0dbcbe29504d03da3a5227b4d9
  files:
    picks/schilthorn.sgt:
      path: data/rst.data
      sha256: 276c8694dc7962a40c8ecb7802fac785a039fc4fcc43050dea75cf1c2e79cad3
refrapy:
  description: Refraction picks of two lines, one with topography
  credit: Guedes, Maciel and Rocha (2022), doi:10.1016/j.cageo.2021.105020
  terms: MIT, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: viictorjs/Refrapy
  commit: d1885bb7806b1eb486fdb4cc18657517e2b6801f
  files:
    picks/refrapy_field_01.sgt:
      path: sample data/field_example_01/picks/field_example_01.sgt
      sha256: 2ddf6a0118aeab55fbec18f35ce5d44710116cc5ede672452c5ebd293fe22f94
    picks/refrapy_field_02.sgt:
      path: sample data/field_example_02/picks/field_example_02.sgt
      sha256: 9b05dfddb397d9a598e7f7c421043c07382747af6bf03e631504270e2d1800e2
