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
poseidon:
  description: The stack trace along well Torosa-1, with its logs, time-depth curve and survey
  credit: Geoscience Australia, ConocoPhillips and Occam Technology; collected by Tschannen, Ghanim and Ettrich
    (2022), doi:10.1016/j.cageo.2022.105120
  terms: CC BY 4.0, https://creativecommons.org/licenses/by/4.0.
  second_hand: false
  repository: dlseis/dlseis_well_tie
  commit: 0199b5eca26e6aba9ddd84cb92c0762492439a9f
  files:
    ties/poseidon/Torosa1Decim.LAS:
      path: data/tutorial/Poseidon/torosa1/Torosa1Decim.LAS
      sha256: df5550eb463b6e56d77b95d14dc7b5e02b54f124d05a9152e212a04373ea075d
    ties/poseidon/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS:
      path: data/tutorial/Poseidon/torosa1/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS
      sha256: 7ae6ae68186de2a75dc3f72acd7b2541989623463320c6176c5cd51fe6b1e98d
    ties/poseidon/Torosa1_dev.txt:
      path: data/tutorial/Poseidon/torosa1/Torosa1_dev.txt
      sha256: 1d91a8ad5c01cef40e7313c5a34cc95ce3d38da8848399f912a208a1179b0050
    ties/poseidon/Torosa1_seismic_alongwell_0_0.sgy:
      path: data/tutorial/Poseidon/torosa1/Torosa1_seismic_alongwell_0_0.sgy
      sha256: d43d2b9d960d7c444077649094223ab383ad2c6486d89fb13b892f5cbc3e9ac1
volve:
  description: An angle gather at well 15/9-19A, with its checkshots and survey
  credit: Equinor and the Volve licence partners; collected by Tschannen, Ghanim and Ettrich (2022), doi:10.1016/j.cageo.2022.105120
  terms: Equinor Open Data Licence, which the source only names. It is said to forbid sale.
  second_hand: true
  repository: dlseis/dlseis_well_tie
  commit: 0199b5eca26e6aba9ddd84cb92c0762492439a9f
  files:
    ties/volve/volve_15_9_19A_gather.sgy:
      path: data/tutorial/Volve/volve_15_9_19A_gather.sgy
      sha256: cf1d60607d1d2ce98907b2683bedf7f37da8fca21a4dc56022c7da0bd15d207b
    ties/volve/volve_checkshot_15_9_19A.txt:
      path: data/tutorial/Volve/volve_checkshot_15_9_19A.txt
      sha256: 7818892b00fd6202372d5012d1b8294ea87ba5224a33918883b7b668710f558c
    ties/volve/volve_path_15_9-19_A.txt:
      path: data/tutorial/Volve/volve_path_15_9-19_A.txt
      sha256: ebb4f450336df7d790842bc636956bd840320dd5aefca9a435abaf566986e8d2
volve_logs:
  description: The logs of well 15/9-19A
  credit: Equinor and the Volve licence partners
  terms: Equinor Open Data Licence, as for the other Volve data. It is said to forbid sale.
  second_hand: true
  repository: andymcdgeo/Petrophysics-Python-Series
  commit: b6bcfb17f026e8b612cf64ed24d408bb69290d4e
  files:
    ties/volve/15_9-19.csv:
      path: Data/15_9-19.csv
      sha256: 6ad8168487439c8581be03eacd7fe4e68879d3c08965512b2feb0050f7e1b33f
fontaines_salees:
  description: 31 hammer shots on 60 geophones, with picks and geometry
  credit: Zeyen and Léger (2024), doi:10.1016/j.cageo.2024.105556
  terms: GPL-3.0, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: HZeyen/PyRefra
  commit: c7c0d442cc2b70f61e7ec876329e169f04d31192
  files:
    shots/fontaines_salees/Rec_00001.seg2:
      path: Example/Rec_00001.seg2
      sha256: c27a013c94dcf76f74b015510a26bb1653233484b22c3b05bd86baab50fd564d
    shots/fontaines_salees/Rec_00002.seg2:
      path: Example/Rec_00002.seg2
      sha256: 7adb004405231c3e0b429dad4442db1a6130e983a4a5ce7d098ea7ec959b740b
    shots/fontaines_salees/Rec_00003.seg2:
      path: Example/Rec_00003.seg2
      sha256: 10b47542d71d59731f940f4e0f38b700faffa9611fbb9fdc32105651aa7e3fe4
    shots/fontaines_salees/Rec_00004.seg2:
      path: Example/Rec_00004.seg2
      sha256: 53dbb87096bda62c1fc150f9fc488dff861d7b2fd4bc2a4eec75507af2617ef9
    shots/fontaines_salees/Rec_00005.seg2:
      path: Example/Rec_00005.seg2
      sha256: fbc2544858c8b03839299de21042b933a688e1a8d848358cad453e67a6acd36f
    shots/fontaines_salees/Rec_00006.seg2:
      path: Example/Rec_00006.seg2
      sha256: db6a6b260b5e4193a248465289f4d5968dd8007a68f968689b955aa91d5e6d84
    shots/fontaines_salees/Rec_00008.seg2:
      path: Example/Rec_00008.seg2
      sha256: b150a31bd14671d9e235e79e8d21d43e5413dde6a8faad0506e73d4ae8ab202e
    shots/fontaines_salees/Rec_00009.seg2:
      path: Example/Rec_00009.seg2
      sha256: 0330d565fff356cb3743437a173980a7026289eaf1d470c4d51e163bbb8928e7
    shots/fontaines_salees/Rec_00010.seg2:
      path: Example/Rec_00010.seg2
      sha256: 9b8b9235af892697252f6230362c040404268b4e8382a12c8540af60480b8d97
    shots/fontaines_salees/Rec_00011.seg2:
      path: Example/Rec_00011.seg2
      sha256: 9e10e329869d9fedd0aca9d5b6fc39ef3b074e64294eb19164e243ebc3dbea9c
    shots/fontaines_salees/Rec_00012.seg2:
      path: Example/Rec_00012.seg2
      sha256: 661b2c0e83bc6fb7c17dcf2f09157f5d282ed662995604e59680b25689abf20b
    shots/fontaines_salees/Rec_00013.seg2:
      path: Example/Rec_00013.seg2
      sha256: 4169b9ee03dc79754f64ce862b02921d2d06e086973f060e760404d8d1d563f0
    shots/fontaines_salees/Rec_00014.seg2:
      path: Example/Rec_00014.seg2
      sha256: d49d65a83efaa6a37870ddc7c9ca2840633160c3bb9590e0a18811689ebdd4e9
    shots/fontaines_salees/Rec_00015.seg2:
      path: Example/Rec_00015.seg2
      sha256: 06c981f8e5f0fbf33df892098514a6c55cd8ee20230035f969e8a837e97c4139
    shots/fontaines_salees/Rec_00016.seg2:
      path: Example/Rec_00016.seg2
      sha256: 774eef495c0e9d2e86015ba69f8af04e687cb82e0105e78f889e1dde7a6c7b73
    shots/fontaines_salees/Rec_00017.seg2:
      path: Example/Rec_00017.seg2
      sha256: ca23fd43f654a66124f95ef85ff2e7e1252d0e7225a198a9dc4965cbffea5163
    shots/fontaines_salees/Rec_00018.seg2:
      path: Example/Rec_00018.seg2
      sha256: 44a47cac319d573ac34bfc6a53101c8c36c71aa8d2bdbf3cac3ea4dae4fe4934
    shots/fontaines_salees/Rec_00019.seg2:
      path: Example/Rec_00019.seg2
      sha256: 062e060c1f0a1d178bf968ef37a153a7140fdce2b8180e01274f34e4c1d81ec9
    shots/fontaines_salees/Rec_00020.seg2:
      path: Example/Rec_00020.seg2
      sha256: 76774c55ea786fcf4bc7942468fd754254834d0096cdc2aaef5d08327f9bf992
    shots/fontaines_salees/Rec_00021.seg2:
      path: Example/Rec_00021.seg2
      sha256: 79382673c0480e9dd7f9f2293a7ea806eaa67535f5f6b1aadaf2b40e1863e366
    shots/fontaines_salees/Rec_00023.seg2:
      path: Example/Rec_00023.seg2
      sha256: 294c1e95ce878f9420a79d87e76212e2a0b80ff5386e61258bee762e2d99b766
    shots/fontaines_salees/Rec_00025.seg2:
      path: Example/Rec_00025.seg2
      sha256: 64ce658a7c4b6c6b5492cbc19053e06e152e13d1db29bd7c37938bd4a2ead873
    shots/fontaines_salees/Rec_00026.seg2:
      path: Example/Rec_00026.seg2
      sha256: 452ec56feaf75283da63724aa58fa25ca4376503d08674152b1d983e8381aa5b
    shots/fontaines_salees/Rec_00027.seg2:
      path: Example/Rec_00027.seg2
      sha256: 528f6a79c21ee9dc425bc1d42cbf96e01f60c766087e1a8ff3bb2d6792254e82
    shots/fontaines_salees/Rec_00028.seg2:
      path: Example/Rec_00028.seg2
      sha256: de3662ae29bd880a27a3de3a37cfd984e90a02f996ec2d7817f9e414a8ebf627
    shots/fontaines_salees/Rec_00029.seg2:
      path: Example/Rec_00029.seg2
      sha256: 255a15bc6ac2173c4224001ed8c0e06f57ab39bb788bd6825ac833f291312a5f
    shots/fontaines_salees/Rec_00030.seg2:
      path: Example/Rec_00030.seg2
      sha256: dd13f8399be1ead132fbc10996901330fa4575e78b21851753822ac2f3ed5d29
    shots/fontaines_salees/Rec_00031.seg2:
      path: Example/Rec_00031.seg2
      sha256: 38185bdb1308f608871aed6b5cee6ea6f8759dae205f8333bb2eeb9bd91b89fe
    shots/fontaines_salees/Rec_00032.seg2:
      path: Example/Rec_00032.seg2
      sha256: 16e1198888c690213601d56b8963961518a105af7b36b1db030859f0baba898c
    shots/fontaines_salees/Rec_00033.seg2:
      path: Example/Rec_00033.seg2
      sha256: bf97d6323020c4f193819960c0070d0b6b16f43fe90eb783ae44dfbcb5c68e30
    shots/fontaines_salees/Rec_00034.seg2:
      path: Example/Rec_00034.seg2
      sha256: 74e9ecd6cceca101f004ba178a095292c1b4487c72ce1c367b55b672554cb12c
    shots/fontaines_salees/picks.dat:
      path: Example/picks.dat
      sha256: 585743774952ca57481ecf52a267f383c9de7cf45ad723b573fcda1eccc8aab7
    shots/fontaines_salees/receivers.geo:
      path: Example/receivers.geo
      sha256: 990cfc63c678bba537d7f6eba8336eb27519826b209a134c43fffed3e41f2d81
    shots/fontaines_salees/shots.geo:
      path: Example/shots.geo
      sha256: 6846e568e6acfde84f1ec324309165d50e52db81d6323fff8bdcb423ec5a2e07
oysand:
  description: A Rayleigh-wave dispersion curve at Øysand, and a starting model
  credit: The MASWavesPy authors
  terms: GPL-3.0, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: Mazvel/maswavespy
  commit: 8ae34e9a112aad4e68df34f58efde7d500621a89
  files:
    dispersion/Oysand_dc.txt:
      path: examples/Data/Oysand_dc.txt
      sha256: 53f2b0d5ba101829e8750cd5004b953187615810c948c8fb15f6d83b361c5b32
    dispersion/Oysand_initial.csv:
      path: examples/Data/Oysand_initial.csv
      sha256: f38c9f8ee9951644cc6a1f92042c8106df34cf4c482594f525a3c468b01de3b0
wghs:
  description: Two SEG-2 records of surface waves
  credit: Vantassel, Cox, Wotherspoon and Green
  terms: GPL, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: jpvantassel/swprocess
  commit: 8909a93dd21c59b2b1c39ac66fb9e2799f38e621
  files:
    formats/seg2/wghs_26.dat:
      path: examples/masw/data/wghs/26.dat
      sha256: d06870107cec70735f94e314e53031fc6770706ba1d017b42ff82d1130b235d9
    formats/seg2/wghs_6.dat:
      path: examples/masw/data/wghs/6.dat
      sha256: a1c5fb1ab38095b089b4c69070f7a8c25e5e975d8f464253062ad3061c156ec9
lasio:
  description: Small LAS files in many dialects, from lasio's tests
  credit: Kent Inverarity and contributors
  terms: MIT, the repository's licence; the data have no terms of their own.
  second_hand: false
  repository: kinverarity1/lasio
  commit: 9e32ea67f8589955e62d979251c514d290e00b9c
  files:
    formats/las/1001178549.las:
      path: tests/examples/1001178549.las
      sha256: f4c364a7f7bd4b8429ef0961741efcd61402e2ef7267f6c2005dacb805d6527c
    formats/las/6038187_v1.2_short.las:
      path: tests/examples/6038187_v1.2_short.las
      sha256: 1fd3397bc26776a42ab64049016f8383ac1d74ee1560571b1191ec5c9e13a914
    formats/las/autodepthindex_FT.las:
      path: tests/examples/autodepthindex_FT.las
      sha256: de5015b9834fe0a804fb9af70548bd77a70380a99498997f2a63a579eeb1e5b6
    formats/las/comma_decimal_mark.las:
      path: tests/examples/comma_decimal_mark.las
      sha256: 8fd453e2ecad3aa7ecff00317c66bffdcbd5a42a95cb2d3e63a2c59c76570281
    formats/las/data_characters.las:
      path: tests/examples/data_characters.las
      sha256: b8cbdc777503231df60961475294aa5ce131626ffef4c1ba4403eee1b83fb7f9
    formats/las/encodings_cp1252.las:
      path: tests/examples/encodings_cp1252.las
      sha256: dfcc2b74654e24412bc0e6fd5abe0a85bb68b3e13c3496830df1fe6b4614a58c
    formats/las/encodings_utf16lebom.las:
      path: tests/examples/encodings_utf16lebom.las
      sha256: 17d4cf1677c6661b73c5bc6819085160520f54a04590966f535d32e466cd7937
    formats/las/encodings_utf8wbom.las:
      path: tests/examples/encodings_utf8wbom.las
      sha256: 3333de123cf32cd56d9fe46c7d6a97b2d2e8d35d13d24984279b0db6db2289e4
    formats/las/header_only.las:
      path: tests/examples/header_only.las
      sha256: e6d781f38e4243b53876f444a4dc4fff1764854a1e71ced69a475c62e107e8dc
    formats/las/missing_null.las:
      path: tests/examples/missing_null.las
      sha256: 9593622500b959445a458a323c104020e3e649dca435c40a181eb6f9271d1be8
    formats/las/mnemonic_duplicate.las:
      path: tests/examples/mnemonic_duplicate.las
      sha256: 004bd173616cdd1c6c3ebdcdefdfb5571c72365029193db55346a61802af4fcc
    formats/las/null_policy_9999.las:
      path: tests/examples/null_policy_9999.las
      sha256: 52ee1a629ce702b4bc296fe683515f496386f611115b83e8f479f9f6260c6a70
    formats/las/null_policy_runon.las:
      path: tests/examples/null_policy_runon.las
      sha256: e30200e182e7cacc271b98b33898a4c2bca6c00b906ab43cbf061135f4b84e84
    formats/las/sample_2.0.las:
      path: tests/examples/2.0/sample_2.0.las
      sha256: 0240d793603c6b3e0496378e22ccfd69921da5b619f3773e532bd9e57bc1f45e
    formats/las/sample_2.0_tab_dlm.las:
      path: tests/examples/2.0/sample_2.0_tab_dlm.las
      sha256: 83facd5b590d892ba23e597fb30c1439f36163081980ebe6401fdf54d0d44aca
    formats/las/sample_2.0_wrapped.las:
      path: tests/examples/2.0/sample_2.0_wrapped.las
      sha256: 4507d080833ef0447459202f7ab66dd6d14922bd79422c2cc308f81c2ad91da4
    formats/las/sample_2.0_wrong_stop_value.las:
      path: tests/examples/2.0/sample_2.0_wrong_stop_value.las
      sha256: d7d7fb99f53744670a61010246f7ffa43de76f12d08c4b3f658d44b005c821af
    formats/las/sample_3.0.las:
      path: tests/examples/3.0/sample_3.0.las
      sha256: 8c0ec6baa3452fad0d51550d5c046fe4f4eadf573c5886b8906afbf6465aa8e7
    formats/las/sample_bracketed_units.las:
      path: tests/examples/sample_bracketed_units.las
      sha256: 2bb44ce63c202a9d3d64bf9c05867518bdb81b1eee9a04510b26a8c752ef7331
    formats/las/sample_cyrillic_depth_unit.las:
      path: tests/examples/sample_cyrillic_depth_unit.las
      sha256: 413380a4e69ebf4d2b17b7f32f4a526907b69bec178463aa6a8bd0f41eeff160
    formats/las/sample_null.las:
      path: tests/examples/sample_null.las
      sha256: a17639239a0695538688fad1867203d808a8b87723dff70304363ad31b851d63
    formats/las/v1.2_sample.las:
      path: tests/examples/1.2/sample.las
      sha256: ea50d48860aa6db3ce86dbaf2435c0a88ff4af6f726d1b64bf0d4a56b2189d94
    formats/las/v1.2_sample_wrapped.las:
      path: tests/examples/1.2/sample_wrapped.las
      sha256: 04b66a6c40cc139e8f2ef82f407702262f119d54c318034c4133674d7533ebe0
    formats/las/v3.0_good_file.las:
      path: tests/examples/3.0/Good File (SS).las
      sha256: ff3931e5fe289fd922cd03ceab4933b389e25440eba494d858076fa67358409c
segyio:
  description: Small SEG-Y and SU files in many dialects, from segyio's tests
  credit: Equinor; dGB Earth Sciences and TNO for the cuts of F3
  terms: LGPL-3.0, the repository's licence. F3 itself is under CC BY-SA.
  second_hand: false
  repository: equinor/segyio
  commit: ce7bf86e4bee75f3296a5a756fa123e981a04fea
  files:
    formats/segy/segyio_Format1msb.sgy:
      path: test-data/multiformats/Format1msb.sgy
      sha256: 57cd19a9807beefafb1729b56faccc71c1ed936a8b80a54aa6113761af000119
    formats/segy/segyio_Format5lsb.sgy:
      path: test-data/multiformats/Format5lsb.sgy
      sha256: e2bd0c8fdb0af1970ce8e9b152501f144966c5dc44c1de0c5e17b4c2e75b029c
    formats/segy/segyio_delay-scalar.sgy:
      path: test-data/delay-scalar.sgy
      sha256: b3f9943fb3db56263b446be5f5fc7ba1c51d7facbc7a558b694db91d60f0fa33
    formats/segy/segyio_f3-lsb.sgy:
      path: test-data/f3-lsb.sgy
      sha256: 7820e102547c938fcc86236ca928e5e7b2854b8585201b777d7bf980ad04af3e
    formats/segy/segyio_f3.sgy:
      path: test-data/f3.sgy
      sha256: 6008d05547c6b8f6050cea7ca4683f1be3fac260235cad47eb5e61ee05d2ce23
    formats/segy/segyio_multi-text.sgy:
      path: test-data/multi-text.sgy
      sha256: e91fead35dd1ff8860da74ef3085dd9637f75ab7b4481b7fe20d773b3cb9fd24
    formats/segy/segyio_rotated-small-rev2.sgy:
      path: test-data/rotated-small-rev2.sgy
      sha256: e30ed9722ff38b72cf422dc36c86ed2075cf6d82bac51da067866b8d33b0640b
    formats/segy/segyio_shot-gather.sgy:
      path: test-data/shot-gather.sgy
      sha256: 588eb04460677fdfaba8dd2318c7317153aa6ef08afb8693cff1a14f44d07886
    formats/segy/segyio_small-lsb.sgy:
      path: test-data/small-lsb.sgy
      sha256: f93a0b5102b1891039badf432e92f53df2f30218340617453c5dc23024521973
    formats/segy/segyio_small-lsb.su:
      path: test-data/small-lsb.su
      sha256: ad8f11f9b2b4ff1178b2318f375eae9f642bf1ba3f36ae215d1c50a114e5d664
    formats/segy/segyio_small-ps.sgy:
      path: test-data/small-ps.sgy
      sha256: 75cac00cdefe1f3506e69a64d818e00626e67d90f562721f66707e148ba03759
    formats/segy/segyio_small.sgy:
      path: test-data/small.sgy
      sha256: e939ed45a8258f1fbaf3c21ca83f54369c4c4def79384b4cb0fc069a4eb1a191
    formats/segy/segyio_small.su:
      path: test-data/small.su
      sha256: 0b7dcf06812c9b6b40049cc1e5c3cea9baed3e5c9a4c0690c0b15df40e4e7ad5
