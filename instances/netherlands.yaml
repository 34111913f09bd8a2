# The Dutch network as a benchmark: 384 points, 310 services an hour, and no conflict as planned.
# It is not the operator's timetable.
# Public: stops, running and dwell times of the 2026 line plan (OVapi/NDOV, CC0, through melvinroest/spoorkaart), and
#   distances (through kiarashdelavar/Railway-track-manager).
# Computed or assumed: clock minutes, return directions, passing times, track counts, turning points and ten freight
#   paths. Some series are missing, and many regional lines that have one track have two here.
format: 1
name: Netherlands, weekday line plan 2026
period: 60
resolution: 0.1
points:
- {id: Ac, name: Abcoude, lat: 52.2785, lon: 4.977}
- {id: Ah, name: Arnhem Centraal, lat: 51.985, lon: 5.89917, turning: true}
- {id: Ahp, name: Arnhem Velperpoort, lat: 51.98528, lon: 5.91944}
- {id: Ahpr, name: Arnhem Presikhaaf, lat: 51.98806, lon: 5.94389}
- {id: Ahz, name: Arnhem Zuid, lat: 51.955, lon: 5.85194}
- {id: Akl, name: Arkel, lat: 51.87194, lon: 4.99278}
- {id: Alm, name: Almere Centrum, lat: 52.37503, lon: 5.21764, turning: true}
- {id: Almb, name: Almere Buiten, lat: 52.39417, lon: 5.27806}
- {id: Almm, name: Almere Muziekwijk, lat: 52.3675, lon: 5.19028}
- {id: Almo, name: Almere Oostvaarders, lat: 52.40333, lon: 5.30056}
- {id: Almp, name: Almere Parkwijk, lat: 52.37667, lon: 5.24472}
- {id: Amf, name: Amersfoort Centraal, lat: 52.15389, lon: 5.37056, turning: true}
- {id: Amfs, name: Amersfoort Schothorst, lat: 52.17482, lon: 5.40389}
- {id: Aml, name: Almelo, lat: 52.35806, lon: 6.65389, turning: true}
- {id: Ampo, name: Almere Poort, lat: 52.34278, lon: 5.15194}
- {id: Amr, name: Alkmaar, lat: 52.63778, lon: 4.73972, turning: true}
- {id: Amri, name: Almelo de Riet, lat: 52.34195, lon: 6.66667}
- {id: Amrn, name: Alkmaar Noord, lat: 52.64389, lon: 4.76417}
- {id: Ana, name: Anna Paulowna, lat: 52.86722, lon: 4.81111}
- {id: Apd, name: Apeldoorn, lat: 52.20917, lon: 5.97028, turning: true}
- {id: Apdm, name: Apeldoorn De Maten, lat: 52.20528, lon: 6.00056}
- {id: Apdo, name: Apeldoorn Osseveld, lat: 52.21528, lon: 6.00444}
- {id: Apg, name: Appingedam, lat: 53.32581, lon: 6.86196}
- {id: Apn, name: Alphen aan den Rijn, lat: 52.12444, lon: 4.65778, turning: true}
- {id: Arn, name: Arnemuiden, lat: 51.50167, lon: 3.66917}
- {id: Asa, name: Amsterdam Amstel, lat: 52.34667, lon: 4.91778}
- {id: Asb, name: Amsterdam Bijlmer ArenA, lat: 52.31222, lon: 4.94694, turning: true}
- {id: Asd, name: Amsterdam Centraal, lat: 52.37889, lon: 4.90028, turning: true}
- {id: Asdl, name: Amsterdam Lelylaan, lat: 52.35778, lon: 4.83389}
- {id: Asdm, name: Amsterdam Muiderpoort, lat: 52.36055, lon: 4.93111}
- {id: Asdz, name: Amsterdam Zuid, lat: 52.33889, lon: 4.87236}
- {id: Ashd, name: Amsterdam Holendrecht, lat: 52.29844, lon: 4.95972}
- {id: Asn, name: Assen, lat: 52.99166, lon: 6.57083, turning: true}
- {id: Ass, name: Amsterdam Sloterdijk, lat: 52.38889, lon: 4.83778, turning: true}
- {id: Assp, name: Amsterdam Science Park, lat: 52.35526, lon: 4.94651}
- {id: Atn, name: Aalten, lat: 51.92133, lon: 6.57863}
- {id: Avat, name: Amersfoort Vathorst, lat: 52.19278, lon: 5.43389, turning: true}
- {id: Bd, name: Breda, lat: 51.59555, lon: 4.78, turning: true}
- {id: Bde, name: Bunde, lat: 50.89695, lon: 5.73667}
- {id: Bdg, name: Bodegraven, lat: 52.08139, lon: 4.74611}
- {id: Bdm, name: Bedum, lat: 53.30689, lon: 6.59305}
- {id: Bdpb, name: Breda Prinsenbeek, lat: 51.60639, lon: 4.72083}
- {id: Bet, name: Best, lat: 51.51, lon: 5.38917}
- {id: Bf, name: Baflo, lat: 53.3609, lon: 6.51856}
- {id: Bgn, name: Bergen op Zoom, lat: 51.49389, lon: 4.29611}
- {id: Bhdv, name: Boven-Hardinxveld, lat: 51.83222, lon: 4.87806}
- {id: Bhv, name: Bilthoven, lat: 52.13, lon: 5.20389}
- {id: Bk, name: Beek-Elsloo, lat: 50.9475, lon: 5.78667}
- {id: Bkf, name: Bovenkarspel Flora, lat: 52.69611, lon: 5.25278}
- {id: Bkg, name: Bovenkarspel-Grootebroek, lat: 52.695, lon: 5.23778}
- {id: Bkl, name: Breukelen, lat: 52.17149, lon: 4.9906, turning: true}
- {id: Bl, name: Beilen, lat: 52.85472, lon: 6.52111}
- {id: Bll, name: Bloemendaal, lat: 52.40417, lon: 4.6275}
- {id: Bmn, name: Brummen, lat: 52.09111, lon: 6.14694}
- {id: Bmr, name: Boxmeer, lat: 51.64452, lon: 5.93903, turning: true}
- {id: Bn, name: Borne, lat: 52.29889, lon: 6.74806}
- {id: Bnc, name: Barneveld Centrum, lat: 52.14, lon: 5.59028}
- {id: Bnk, name: Bunnik, lat: 52.06306, lon: 5.19444}
- {id: Bnn, name: Barneveld Noord, lat: 52.16139, lon: 5.59806}
- {id: Bnz, name: Barneveld Zuid, lat: 52.12885, lon: 5.60246}
- {id: Bp, name: Buitenpost, lat: 53.25645, lon: 6.14465, turning: true}
- {id: Br, name: Blerick, lat: 51.3725, lon: 6.155}
- {id: Brn, name: Baarn, lat: 52.20833, lon: 5.28083, turning: true}
- {id: Bsd, name: Beesd, lat: 51.89944, lon: 5.19444}
- {id: Bsk, name: Boskoop, lat: 52.07778, lon: 4.64694}
- {id: Bsks, name: Boskoop Snijdelwijk, lat: 52.06766, lon: 4.64619}
- {id: Bsmz, name: Bussum Zuid, lat: 52.26583, lon: 5.16306}
- {id: Btl, name: Boxtel, lat: 51.58433, lon: 5.31912, turning: true}
- {id: Bv, name: Beverwijk, lat: 52.47833, lon: 4.65667}
- {id: Bzl, name: Kapelle-Biezelinge, lat: 51.48083, lon: 3.95611}
- {id: Cas, name: Castricum, lat: 52.54583, lon: 4.65861}
- {id: Ck, name: Cuijk, lat: 51.72668, lon: 5.8743}
- {id: Cl, name: Culemborg, lat: 51.94667, lon: 5.22694}
- {id: Co, name: Coevorden, lat: 52.66361, lon: 6.73556, turning: true}
- {id: Cps, name: Capelle Schollevaar, lat: 51.95417, lon: 4.58417}
- {id: Cvm, name: Chevremont, lat: 50.87611, lon: 6.05972}
- {id: Da, name: Daarlerveen, lat: 52.44077, lon: 6.57599}
- {id: Db, name: Driebergen-Zeist, lat: 52.06528, lon: 5.25861, turning: true}
- {id: Ddn, name: Delden, lat: 52.26, lon: 6.71611}
- {id: Ddr, name: Dordrecht, lat: 51.80722, lon: 4.66833, turning: true}
- {id: Ddrs, name: Dordrecht Stadspolders, lat: 51.80194, lon: 4.71667}
- {id: Ddzd, name: Dordrecht Zuid, lat: 51.79, lon: 4.67139}
- {id: Dei, name: Deinum, lat: 53.18881, lon: 5.72816}
- {id: Did, name: Didam, lat: 51.9335, lon: 6.13241}
- {id: Dl, name: Dalfsen, lat: 52.49833, lon: 6.25861}
- {id: Dld, name: Den Dolder, lat: 52.14028, lon: 5.24278, turning: true}
- {id: Dln, name: Dalen, lat: 52.69417, lon: 6.75806}
- {id: Dmn, name: Diemen, lat: 52.34515, lon: 4.96757}
- {id: Dmnz, name: Diemen Zuid, lat: 52.33028, lon: 4.95583}
- {id: Dn, name: Deurne, lat: 51.45583, lon: 5.78889, turning: true}
- {id: Dr, name: Dieren, lat: 52.045, lon: 6.10306}
- {id: Drh, name: Driehuis, lat: 52.4425, lon: 4.63806}
- {id: Dron, name: Dronten, lat: 52.5344, lon: 5.72089}
- {id: Drp, name: Dronryp, lat: 53.17781, lon: 5.63474}
- {id: Dt, name: Delft, lat: 52.00667, lon: 4.35639, turning: true}
- {id: Dtc, name: Doetinchem, lat: 51.9586, lon: 6.29621, turning: true}
- {id: Dtch, name: Doetinchem De Huet, lat: 51.95914, lon: 6.25985}
- {id: Dtcp, name: Delft Campus, lat: 51.99083, lon: 4.36472}
- {id: Dv, name: Deventer, lat: 52.2575, lon: 6.16056, turning: true}
- {id: Dvc, name: Deventer Colmschate, lat: 52.25028, lon: 6.21444}
- {id: Dvd, name: Duivendrecht, lat: 52.32333, lon: 4.93639, turning: true}
- {id: Dvn, name: Duiven, lat: 51.94333, lon: 6.01472}
- {id: Dvnk, name: De Vink, lat: 52.14722, lon: 4.45639}
- {id: Dwe, name: De Westereen, lat: 53.24817, lon: 6.03463}
- {id: Dz, name: Delfzijl, lat: 53.33366, lon: 6.92408, turning: true}
- {id: Dzw, name: Delfzijl West, lat: 53.33208, lon: 6.90691}
- {id: Ec, name: Echt, lat: 51.10056, lon: 5.87889}
- {id: Ed, name: Ede-Wageningen, lat: 52.02778, lon: 5.67306, turning: true}
- {id: Edc, name: Ede Centrum, lat: 52.04361, lon: 5.66833}
- {id: Edn, name: Eijsden, lat: 50.77195, lon: 5.71, turning: true}
- {id: Eem, name: Eemshaven, lat: 53.45842, lon: 6.832, turning: true}
- {id: Egh, name: Eygelshoven, lat: 50.89056, lon: 6.045}
- {id: Eghm, name: Eygelshoven Markt, lat: 50.89605, lon: 6.06025, turning: true}
- {id: Ehs, name: Eindhoven Strijp-S, lat: 51.45111, lon: 5.45583}
- {id: Ehv, name: Eindhoven Centraal, lat: 51.44333, lon: 5.48139, turning: true}
- {id: Ekz, name: Enkhuizen, lat: 52.69917, lon: 5.28639, turning: true}
- {id: Eml, name: Ermelo, lat: 52.30167, lon: 5.61472}
- {id: Emn, name: Emmen, lat: 52.79, lon: 6.89944, turning: true}
- {id: Emnz, name: Emmen Zuid, lat: 52.74887, lon: 6.87478}
- {id: Es, name: Enschede, lat: 52.2225, lon: 6.89, turning: true}
- {id: Ese, name: Enschede De Eschmarke, lat: 52.22139, lon: 6.95111}
- {id: Esk, name: Enschede Kennispark, lat: 52.2375, lon: 6.83889}
- {id: Est, name: Elst, lat: 51.91694, lon: 5.855, turning: true}
- {id: Etn, name: Etten-Leur, lat: 51.575, lon: 4.63583}
- {id: Fn, name: Franeker, lat: 53.18245, lon: 5.54831}
- {id: Fwd, name: Feanwâlden, lat: 53.23518, lon: 5.98866}
- {id: Gbg, name: Gramsbergen, lat: 52.60917, lon: 6.67583}
- {id: Gbr, name: Glanerbrug, lat: 52.21861, lon: 6.97444, turning: true}
- {id: Gd, name: Gouda, lat: 52.0175, lon: 4.70444, turning: true}
- {id: Gdg, name: Gouda Goverwelle, lat: 52.015, lon: 4.74083, turning: true}
- {id: Gdm, name: Geldermalsen, lat: 51.88301, lon: 5.27127, turning: true}
- {id: Gdr, name: Gaanderen, lat: 51.93074, lon: 6.3486}
- {id: Gerp, name: Groningen Europapark, lat: 53.2048, lon: 6.58542, turning: true}
- {id: Gk, name: Grijpskerk, lat: 53.25574, lon: 6.30978}
- {id: Gln, name: Geleen Oost, lat: 50.96695, lon: 5.84306}
- {id: Gn, name: Groningen, lat: 53.21056, lon: 6.56472, turning: true}
- {id: Gnd, name: Hardinxveld-Giessendam, lat: 51.83055, lon: 4.83583}
- {id: Gnn, name: Groningen Noord, lat: 53.23015, lon: 6.55632}
- {id: Go, name: Goor, lat: 52.23028, lon: 6.58444}
- {id: Gp, name: Geldrop, lat: 51.41972, lon: 5.55056, turning: true}
- {id: Gr, name: Gorinchem, lat: 51.83389, lon: 4.96833, turning: true}
- {id: Gs, name: Goes, lat: 51.49805, lon: 3.89056}
- {id: Gv, name: Den Haag HS, lat: 52.06972, lon: 4.3225, turning: true}
- {id: Gvc, name: Den Haag Centraal, lat: 52.08028, lon: 4.325, turning: true}
- {id: Gvm, name: Den Haag Mariahoeve, lat: 52.09056, lon: 4.36944}
- {id: Gvmw, name: Den Haag Moerwijk, lat: 52.05389, lon: 4.30861}
- {id: Gz, name: Gilze-Rijen, lat: 51.58361, lon: 4.92611}
- {id: Had, name: Heemstede-Aerdenhout, lat: 52.35917, lon: 4.60667}
- {id: Hb, name: Hoensbroek, lat: 50.90556, lon: 5.93056}
- {id: Hbzm, name: Hardinxveld Blauwe Zoom, lat: 51.82944, lon: 4.81556}
- {id: Hd, name: Harderwijk, lat: 52.3375, lon: 5.61972, turning: true}
- {id: Hdb, name: Hardenberg, lat: 52.57278, lon: 6.62861, turning: true}
- {id: Hde, name: '''t Harde', lat: 52.40917, lon: 5.89361}
- {id: Hdg, name: Hurdegaryp, lat: 53.21878, lon: 5.93454}
- {id: Hdr, name: Den Helder, lat: 52.95528, lon: 4.76111, turning: true}
- {id: Hdrz, name: Den Helder Zuid, lat: 52.9325, lon: 4.76417}
- {id: Hfd, name: Hoofddorp, lat: 52.29333, lon: 4.70056, turning: true}
- {id: Hgl, name: Hengelo, lat: 52.26167, lon: 6.79389, turning: true}
- {id: Hglg, name: Hengelo Gezondheidspark, lat: 52.26167, lon: 6.76778}
- {id: Hglo, name: Hengelo Oost, lat: 52.26889, lon: 6.81944}
- {id: Hgv, name: Hoogeveen, lat: 52.73389, lon: 6.47361}
- {id: Hgz, name: Hoogezand-Sappemeer, lat: 53.15982, lon: 6.77075, turning: true}
- {id: Hil, name: Hillegom, lat: 52.3025, lon: 4.56556}
- {id: Hk, name: Heemskerk, lat: 52.49528, lon: 4.68694}
- {id: Hks, name: Hoogkarspel, lat: 52.69056, lon: 5.18389}
- {id: Hlg, name: Harlingen, lat: 53.17042, lon: 5.42519}
- {id: Hlgh, name: Harlingen Haven, lat: 53.17492, lon: 5.41129, turning: true}
- {id: Hlm, name: Haarlem, lat: 52.38778, lon: 4.63833, turning: true}
- {id: Hlms, name: Haarlem Spaarnwoude, lat: 52.38278, lon: 4.67306}
- {id: Hlo, name: Heiloo, lat: 52.59945, lon: 4.70056}
- {id: Hm, name: Helmond, lat: 51.47556, lon: 5.66194, turning: true}
- {id: Hmbh, name: Helmond Brouwhuis, lat: 51.47068, lon: 5.70177}
- {id: Hmbv, name: Helmond Brandevoort, lat: 51.46222, lon: 5.60722}
- {id: Hmh, name: Helmond 't Hout, lat: 51.46794, lon: 5.63085}
- {id: Hmn, name: Hemmen-Dodewaard, lat: 51.92221, lon: 5.67373}
- {id: Hn, name: Hoorn, lat: 52.64472, lon: 5.05556, turning: true}
- {id: Hnk, name: Hoorn Kersenboogerd, lat: 52.65361, lon: 5.08556}
- {id: Hno, name: Heino, lat: 52.42722, lon: 6.22111}
- {id: Hnp, name: Hindeloopen, lat: 52.94649, lon: 5.42306}
- {id: Hon, name: Holten, lat: 52.28389, lon: 6.42028}
- {id: Hor, name: Hollandsche Rading, lat: 52.17778, lon: 5.17917}
- {id: Hrl, name: Heerlen, lat: 50.89083, lon: 5.975, turning: true}
- {id: Hrlw, name: Heerlen Woonboulevard, lat: 50.89667, lon: 5.95222}
- {id: Hrn, name: Haren, lat: 53.17611, lon: 6.61722}
- {id: Hrt, name: Horst-Sevenum, lat: 51.42639, lon: 6.04222}
- {id: Ht, name: '''s-Hertogenbosch', lat: 51.69048, lon: 5.29362, turning: true}
- {id: Htn, name: Houten, lat: 52.03402, lon: 5.16821, turning: true}
- {id: Htnc, name: Houten Castellum, lat: 52.01701, lon: 5.17949, turning: true}
- {id: Hto, name: '''s-Hertogenbosch Oost', lat: 51.70055, lon: 5.31833}
- {id: Hvl, name: Hoevelaken, lat: 52.16652, lon: 5.45718}
- {id: Hvs, name: Hilversum, lat: 52.22583, lon: 5.18194, turning: true}
- {id: Hvsm, name: Hilversum Media Park, lat: 52.23806, lon: 5.17389}
- {id: Hvsp, name: Hilversum Sportpark, lat: 52.21611, lon: 5.18722}
- {id: Hwd, name: Heerhugowaard, lat: 52.66972, lon: 4.82278, turning: true}
- {id: Hwzb, name: Halfweg-Zwanenburg, lat: 52.38594, lon: 4.74716}
- {id: Hze, name: Heeze, lat: 51.385, lon: 5.56944}
- {id: Ijt, name: IJlst, lat: 53.01466, lon: 5.61608}
- {id: Kbd, name: Krabbendijke, lat: 51.43333, lon: 4.11694}
- {id: Kbk, name: Klarenbeek, lat: 52.17805, lon: 6.08361}
- {id: Klp, name: Veenendaal-De Klomp, lat: 52.04583, lon: 5.57389}
- {id: Kma, name: Krommenie-Assendelft, lat: 52.49511, lon: 4.75417}
- {id: Kmr, name: Klimmen-Ransdaal, lat: 50.86639, lon: 5.89056}
- {id: Kmw, name: Koudum-Molkwerum, lat: 52.90282, lon: 5.41069}
- {id: Kpn, name: Kampen, lat: 52.55972, lon: 5.92167, turning: true}
- {id: Kpnz, name: Kampen Zuid, lat: 52.5331, lon: 5.91309}
- {id: Krd, name: Kerkrade Centrum, lat: 50.86167, lon: 6.0575, turning: true}
- {id: Krg, name: Kruiningen-Yerseke, lat: 51.465, lon: 4.03722}
- {id: Ktr, name: Kesteren, lat: 51.93139, lon: 5.58335}
- {id: Kw, name: Kropswolde, lat: 53.16174, lon: 6.72209}
- {id: Kz, name: Koog aan de Zaan, lat: 52.45861, lon: 4.80556}
- {id: Laa, name: Den Haag Laan van NOI, lat: 52.07861, lon: 4.34278, turning: true}
- {id: Lc, name: Lochem, lat: 52.16667, lon: 6.42639}
- {id: Ldl, name: Leiden Lammenschans, lat: 52.14695, lon: 4.4925}
- {id: Ldm, name: Leerdam, lat: 51.89472, lon: 5.09139}
- {id: Ledn, name: Leiden Centraal, lat: 52.16611, lon: 4.48167, turning: true}
- {id: Lg, name: Landgraaf, lat: 50.89639, lon: 6.01917, turning: true}
- {id: Lls, name: Lelystad Centrum, lat: 52.50778, lon: 5.47278, turning: true}
- {id: Llzm, name: Lansingerland-Zoetermeer, lat: 52.04222, lon: 4.51722}
- {id: Lp, name: Loppersum, lat: 53.33471, lon: 6.74726}
- {id: Ltn, name: Lunteren, lat: 52.08528, lon: 5.62444}
- {id: Ltv, name: Lichtenvoorde-Groenlo, lat: 52.01188, lon: 6.59641}
- {id: Lut, name: Geleen-Lutterade, lat: 50.97556, lon: 5.82472}
- {id: Lw, name: Leeuwarden, lat: 53.19584, lon: 5.79222, turning: true}
- {id: Lwc, name: Leeuwarden Camminghaburen, lat: 53.20218, lon: 5.8423}
- {id: Mas, name: Maarssen, lat: 52.13528, lon: 5.03361}
- {id: Mdb, name: Middelburg, lat: 51.49472, lon: 3.61722}
- {id: Mes, name: Meerssen, lat: 50.88288, lon: 5.751}
- {id: Mg, name: Mantgum, lat: 53.12964, lon: 5.7132}
- {id: Mmlh, name: Mook Molenhoek, lat: 51.76626, lon: 5.87913}
- {id: Mp, name: Meppel, lat: 52.69083, lon: 6.1975, turning: true}
- {id: Mrb, name: Mariënberg, lat: 52.50945, lon: 6.57528, turning: true}
- {id: Mrn, name: Maarn, lat: 52.06417, lon: 5.37, turning: true}
- {id: Mt, name: Maastricht, lat: 50.85028, lon: 5.70556, turning: true}
- {id: Mth, name: Martenshoek, lat: 53.16072, lon: 6.7403}
- {id: Mtn, name: Maastricht Noord, lat: 50.87087, lon: 5.71774}
- {id: Mtr, name: Maastricht Randwyck, lat: 50.83861, lon: 5.71722, turning: true}
- {id: Mz, name: Maarheeze, lat: 51.30499, lon: 5.6298}
- {id: Na, name: Nieuw Amsterdam, lat: 52.71861, lon: 6.84861}
- {id: Ndb, name: Naarden-Bussum, lat: 52.28028, lon: 5.15694, turning: true}
- {id: Nh, name: Nuth, lat: 50.91945, lon: 5.89278}
- {id: Nkk, name: Nijkerk, lat: 52.22222, lon: 5.49389}
- {id: Nm, name: Nijmegen, lat: 51.84361, lon: 5.85222, turning: true}
- {id: Nmd, name: Nijmegen Dukenburg, lat: 51.82417, lon: 5.79556}
- {id: Nmgo, name: Nijmegen Goffert, lat: 51.8273, lon: 5.82272}
- {id: Nmh, name: Nijmegen Heyendaal, lat: 51.82695, lon: 5.8675}
- {id: Nml, name: Nijmegen Lent, lat: 51.86315, lon: 5.85963}
- {id: Ns, name: Nunspeet, lat: 52.37083, lon: 5.78528}
- {id: Nsch, name: Bad Nieuweschans, lat: 53.1844, lon: 7.19937, turning: true}
- {id: Nvd, name: Nijverdal, lat: 52.36611, lon: 6.462}
- {id: Nvp, name: Nieuw Vennep, lat: 52.25889, lon: 4.64556}
- {id: Nwk, name: Nieuwerkerk aan den IJssel, lat: 51.96528, lon: 4.61694}
- {id: O, name: Oss, lat: 51.76556, lon: 5.53222, turning: true}
- {id: Obd, name: Obdam, lat: 52.67805, lon: 4.90722}
- {id: Odb, name: Oudenbosch, lat: 51.58778, lon: 4.53333}
- {id: Odz, name: Oldenzaal, lat: 52.30639, lon: 6.93472, turning: true}
- {id: Omn, name: Ommen, lat: 52.50945, lon: 6.41583, turning: true}
- {id: Op, name: Opheusden, lat: 51.92616, lon: 5.63711}
- {id: Ost, name: Olst, lat: 52.33472, lon: 6.11306}
- {id: Ot, name: Oisterwijk, lat: 51.58222, lon: 5.19417}
- {id: Otb, name: Oosterbeek, lat: 51.995, lon: 5.84}
- {id: Ovn, name: Overveen, lat: 52.39111, lon: 4.60611}
- {id: Ow, name: Oss West, lat: 51.75806, lon: 5.50556}
- {id: Pmo, name: Purmerend Overwhere, lat: 52.51139, lon: 4.96833}
- {id: Pmr, name: Purmerend, lat: 52.50306, lon: 4.95361, turning: true}
- {id: Pmw, name: Purmerend Weidevenne, lat: 52.49659, lon: 4.93563}
- {id: Pt, name: Putten, lat: 52.265, lon: 5.57528}
- {id: Rai, name: Amsterdam RAI, lat: 52.33722, lon: 4.89028}
- {id: Rat, name: Raalte, lat: 52.39167, lon: 6.2775}
- {id: Rb, name: Rilland-Bath, lat: 51.42278, lon: 4.16111}
- {id: Rd, name: Roodeschool, lat: 53.42126, lon: 6.7587}
- {id: Rh, name: Rheden, lat: 52.0101, lon: 6.0314}
- {id: Rhn, name: Rhenen, lat: 51.95861, lon: 5.57833, turning: true}
- {id: Rl, name: Ruurlo, lat: 52.08109, lon: 6.44927}
- {id: Rm, name: Roermond, lat: 51.19305, lon: 5.99417, turning: true}
- {id: Rs, name: Rosmalen, lat: 51.71472, lon: 5.36806}
- {id: Rsd, name: Roosendaal, lat: 51.54028, lon: 4.45833, turning: true}
- {id: Rsn, name: Rijssen, lat: 52.31222, lon: 6.52028}
- {id: Rsw, name: Rijswijk, lat: 52.03972, lon: 4.31917}
- {id: Rta, name: Rotterdam Alexander, lat: 51.95195, lon: 4.55361}
- {id: Rtd, name: Rotterdam Centraal, lat: 51.925, lon: 4.46889, turning: true}
- {id: Rtn, name: Rotterdam Noord, lat: 51.94222, lon: 4.48167}
- {id: Rv, name: Reuver, lat: 51.28322, lon: 6.07896}
- {id: Rvs, name: Ravenstein, lat: 51.79417, lon: 5.63583}
- {id: Sbk, name: Spaubeek, lat: 50.94327, lon: 5.85053}
- {id: Sd, name: Soestdijk, lat: 52.18361, lon: 5.3}
- {id: Sda, name: Scheemda, lat: 53.16554, lon: 6.97778}
- {id: Sdm, name: Schiedam Centrum, lat: 51.92124, lon: 4.40899}
- {id: Sdt, name: Sliedrecht, lat: 51.82972, lon: 4.77833}
- {id: Sdtb, name: Sliedrecht Baanhoek, lat: 51.82972, lon: 4.74333}
- {id: Sgl, name: Houthem-Sint Gerlach, lat: 50.87333, lon: 5.79722}
- {id: Sgn, name: Schagen, lat: 52.78444, lon: 4.80528}
- {id: Shl, name: Schiphol Airport, lat: 52.30944, lon: 4.76194, turning: true}
- {id: Sk, name: Sneek, lat: 53.03287, lon: 5.6524, turning: true}
- {id: Sknd, name: Sneek Noord, lat: 53.04093, lon: 5.66318}
- {id: Sm, name: Swalmen, lat: 51.23582, lon: 6.03228}
- {id: Sn, name: Schinnen, lat: 50.93917, lon: 5.87444}
- {id: Sog, name: Schin op Geul, lat: 50.85639, lon: 5.87222}
- {id: Sptn, name: Santpoort Noord, lat: 52.43389, lon: 4.6325}
- {id: Sptz, name: Santpoort Zuid, lat: 52.41972, lon: 4.63139}
- {id: Srn, name: Susteren, lat: 51.06139, lon: 5.86306}
- {id: Ssh, name: Sassenheim, lat: 52.21528, lon: 4.51722}
- {id: St, name: Soest, lat: 52.17333, lon: 5.31, turning: true}
- {id: Std, name: Sittard, lat: 51.00167, lon: 5.85861, turning: true}
- {id: Stm, name: Stedum, lat: 53.32621, lon: 6.68756}
- {id: Stv, name: Stavoren, lat: 52.88655, lon: 5.36002, turning: true}
- {id: Stz, name: Soest Zuid, lat: 52.16528, lon: 5.30306}
- {id: Swd, name: Sauwerd, lat: 53.29113, lon: 6.5404}
- {id: Tb, name: Tilburg, lat: 51.56055, lon: 5.08361, turning: true}
- {id: Tbg, name: Terborg, lat: 51.92245, lon: 6.36425}
- {id: Tbr, name: Tilburg Reeshof, lat: 51.57361, lon: 4.99444}
- {id: Tbu, name: Tilburg Universiteit, lat: 51.56499, lon: 5.05178, turning: true}
- {id: Tg, name: Tegelen, lat: 51.33894, lon: 6.14253}
- {id: Tl, name: Tiel, lat: 51.88945, lon: 5.42222, turning: true}
- {id: Tpsw, name: Tiel Passewaaij, lat: 51.87389, lon: 5.39222}
- {id: Twl, name: Twello, lat: 52.23778, lon: 6.09861}
- {id: Uhm, name: Uithuizermeeden, lat: 53.41458, lon: 6.7203}
- {id: Uhz, name: Uithuizen, lat: 53.40996, lon: 6.67489}
- {id: Ust, name: Usquert, lat: 53.40147, lon: 6.60938}
- {id: Ut, name: Utrecht Centraal, lat: 52.08889, lon: 5.11028, turning: true}
- {id: Utg, name: Uitgeest, lat: 52.52167, lon: 4.70167, turning: true}
- {id: Utln, name: Utrecht Lunetten, lat: 52.06556, lon: 5.14417}
- {id: Utlr, name: Utrecht Leidsche Rijn, lat: 52.09896, lon: 5.06523}
- {id: Uto, name: Utrecht Overvecht, lat: 52.11, lon: 5.12472, turning: true}
- {id: Utt, name: Utrecht Terwijde, lat: 52.10008, lon: 5.04395}
- {id: Utvr, name: Utrecht Vaartsche Rijn, lat: 52.07889, lon: 5.12167, turning: true}
- {id: Utzl, name: Utrecht Zuilen, lat: 52.10305, lon: 5.09}
- {id: Vb, name: Voorburg, lat: 52.06667, lon: 4.35944}
- {id: Vd, name: Vorden, lat: 52.10719, lon: 6.31705}
- {id: Vdl, name: Voerendaal, lat: 50.88722, lon: 5.93028}
- {id: Vdm, name: Veendam, lat: 53.10324, lon: 6.88475, turning: true}
- {id: Vem, name: Voorst-Empe, lat: 52.1575, lon: 6.14361}
- {id: Vg, name: Vught, lat: 51.65556, lon: 5.29194}
- {id: Vh, name: Voorhout, lat: 52.22445, lon: 4.48444}
- {id: Vhp, name: Vroomshoop, lat: 52.45719, lon: 6.56967}
- {id: Vk, name: Valkenburg, lat: 50.86972, lon: 5.83222, turning: true}
- {id: Vl, name: Venlo, lat: 51.36361, lon: 6.17278, turning: true}
- {id: Vlb, name: Vierlingsbeek, lat: 51.59193, lon: 5.99714}
- {id: Vndc, name: Veenendaal Centrum, lat: 52.02, lon: 5.54861, turning: true}
- {id: Vndw, name: Veenendaal West, lat: 52.02806, lon: 5.53139}
- {id: Vp, name: Velp, lat: 51.99472, lon: 5.98028}
- {id: Vry, name: Venray, lat: 51.52657, lon: 6.01418, turning: true}
- {id: Vs, name: Vlissingen, lat: 51.44584, lon: 3.59528, turning: true}
- {id: Vss, name: Vlissingen Souburg, lat: 51.46472, lon: 3.59528}
- {id: Vst, name: Voorschoten, lat: 52.12528, lon: 4.4325}
- {id: Vsv, name: Varsseveld, lat: 51.93726, lon: 6.45884}
- {id: Vtn, name: Vleuten, lat: 52.10306, lon: 5.0074}
- {id: Vz, name: Vriezenveen, lat: 52.40203, lon: 6.60041}
- {id: Wad, name: Waddinxveen, lat: 52.04417, lon: 4.64972}
- {id: Wadn, name: Waddinxveen Noord, lat: 52.055, lon: 4.64833}
- {id: Wadt, name: Waddinxveen Triangel, lat: 52.02725, lon: 4.6491}
- {id: Wc, name: Wijchen, lat: 51.81167, lon: 5.73083, turning: true}
- {id: Wd, name: Woerden, lat: 52.085, lon: 4.89361, turning: true}
- {id: Wdn, name: Wierden, lat: 52.36139, lon: 6.59167, turning: true}
- {id: Wf, name: Wolfheze, lat: 52.00555, lon: 5.79361}
- {id: Wfm, name: Warffum, lat: 53.39084, lon: 6.56714}
- {id: Wh, name: Wijhe, lat: 52.39028, lon: 6.14056}
- {id: Wk, name: Workum, lat: 52.97249, lon: 5.45643}
- {id: Wl, name: Wehl, lat: 51.95781, lon: 6.21384}
- {id: Wm, name: Wormerveer, lat: 52.48917, lon: 4.79222}
- {id: Wp, name: Weesp, lat: 52.31278, lon: 5.04306, turning: true}
- {id: Ws, name: Winschoten, lat: 53.13924, lon: 7.0351, turning: true}
- {id: Wsm, name: Winsum, lat: 53.3301, lon: 6.52029}
- {id: Wt, name: Weert, lat: 51.24861, lon: 5.70361, turning: true}
- {id: Wtv, name: Westervoort, lat: 51.96286, lon: 5.9695}
- {id: Ww, name: Winterswijk, lat: 51.96773, lon: 6.71552, turning: true}
- {id: Www, name: Winterswijk West, lat: 51.97453, lon: 6.70417}
- {id: Wz, name: Wezep, lat: 52.45417, lon: 6.0025}
- {id: Ypb, name: Den Haag Ypenburg, lat: 52.05528, lon: 4.39222}
- {id: Za, name: Zetten-Andelst, lat: 51.92006, lon: 5.72284}
- {id: Zb, name: Zuidbroek, lat: 53.15961, lon: 6.86791, turning: true}
- {id: Zbm, name: Zaltbommel, lat: 51.80889, lon: 5.26333}
- {id: Zd, name: Zaandam, lat: 52.43889, lon: 4.81361, turning: true}
- {id: Zdk, name: Zaandam Kogerveld, lat: 52.45667, lon: 4.82028}
- {id: Zh, name: Zuidhorn, lat: 53.24863, lon: 6.40624}
- {id: Zl, name: Zwolle, lat: 52.50472, lon: 6.09194, turning: true}
- {id: Zlsh, name: Zwolle Stadshagen, lat: 52.52764, lon: 6.05146}
- {id: Zlw, name: Lage Zwaluwe, lat: 51.69111, lon: 4.66306, turning: true}
- {id: Zp, name: Zutphen, lat: 52.14528, lon: 6.19417, turning: true}
- {id: Ztm, name: Zoetermeer, lat: 52.0475, lon: 4.47722, turning: true}
- {id: Ztmo, name: Zoetermeer Oost, lat: 52.04639, lon: 4.49278}
- {id: Zv, name: Zevenaar, lat: 51.92305, lon: 6.07194, turning: true}
- {id: Zvb, name: Zevenbergen, lat: 51.64042, lon: 4.60904}
- {id: Zvt, name: Zandvoort aan Zee, lat: 52.37528, lon: 4.53278, turning: true}
- {id: Zzs, name: Zaandijk Zaanse Schans, lat: 52.46917, lon: 4.805, turning: true}
sections:
- between: [Ac, Ashd]
  tracks: 4
  km: 2.5
- between: [Ac, Bkl]
  tracks: 4
  km: 11.9
- between: [Ah, Ahp]
  tracks: 2
  km: 1.4
- between: [Ah, Ahz]
  tracks: 2
  km: 4.6
- between: [Ah, Otb]
  tracks: 2
  km: 4.2
- between: [Ahp, Ahpr]
  tracks: 2
  km: 1.7
- between: [Ahp, Wtv]
  tracks: 2
  km: 4.2
- between: [Ahpr, Vp]
  tracks: 2
  km: 2.6
- between: [Ahz, Est]
  tracks: 2
  km: 4.2
- between: [Akl, Gr]
  tracks: 4
  km: 4.6
- between: [Akl, Ldm]
  tracks: 4
  km: 7.2
- between: [Alm, Almm]
  tracks: 2
  km: 2.0
- between: [Alm, Almp]
  tracks: 2
  km: 1.8
- between: [Almb, Almo]
  tracks: 2
  km: 1.8
- between: [Almb, Almp]
  tracks: 2
  km: 3.0
- between: [Almm, Ampo]
  tracks: 2
  km: 3.8
- between: [Almo, Lls]
  tracks: 2
  km: 16.5
- between: [Amf, Amfs]
  tracks: 2
  km: 3.3
- between: [Amf, Brn]
  tracks: 2
  km: 8.6
- between: [Amf, Dld]
  tracks: 2
  km: 8.8
- between: [Amf, Hvl]
  tracks: 2
  km: 6.1
- between: [Amfs, Avat]
  tracks: 2
  km: 2.9
- between: [Aml, Amri]
  tracks: 2
  km: 2.0
- between: [Aml, Vz]
  tracks: 2
  km: 6.1
- between: [Aml, Wdn]
  tracks: 2
  km: 4.2
- between: [Ampo, Ndb]
  tracks: 2
  km: 7.0
- between: [Ampo, Wp]
  tracks: 2
  km: 8.1
- between: [Amr, Amrn]
  tracks: 2
  km: 1.8
- between: [Amr, Hlo]
  tracks: 2
  km: 5.0
- between: [Amri, Bn]
  tracks: 2
  km: 7.3
- between: [Amrn, Hwd]
  tracks: 2
  km: 4.9
- between: [Ana, Hdrz]
  tracks: 2
  km: 7.9
- between: [Ana, Sgn]
  tracks: 2
  km: 9.2
- between: [Apd, Apdm]
  tracks: 2
  km: 2.1
- between: [Apd, Apdo]
  tracks: 2
  km: 2.4
- between: [Apd, Hvl]
  tracks: 2
  km: 35.3
- between: [Apdm, Kbk]
  tracks: 2
  km: 6.4
- between: [Apdo, Twl]
  tracks: 2
  km: 6.9
- between: [Apg, Dzw]
  tracks: 2
  km: 3.1
- between: [Apg, Lp]
  tracks: 2
  km: 7.7
- between: [Apn, Bdg]
  tracks: 2
  km: 7.7
- between: [Apn, Bsk]
  tracks: 2
  km: 5.2
- between: [Apn, Ldl]
  tracks: 2
  km: 11.6
- between: [Arn, Gs]
  tracks: 2
  km: 15.3
- between: [Arn, Mdb]
  tracks: 2
  km: 3.7
- between: [Asa, Asdm]
  tracks: 2
  km: 1.8
- between: [Asa, Dvd]
  tracks: 2
  km: 2.9
- between: [Asb, Ashd]
  tracks: 4
  km: 1.8
- between: [Asb, Dvd]
  tracks: 2
  km: 1.4
- between: [Asb, Rai]
  tracks: 2
  km: 4.7
- between: [Asd, Asdm]
  tracks: 4
  km: 2.9
- between: [Asd, Ass]
  tracks: 4
  km: 4.4
- between: [Asdl, Ass]
  tracks: 2
  km: 3.5
- between: [Asdl, Shl]
  tracks: 2
  km: 7.3
- between: [Asdm, Assp]
  tracks: 2
  km: 1.2
- between: [Asdz, Rai]
  tracks: 4
  km: 1.2
- between: [Asdz, Shl]
  tracks: 4
  km: 8.2
- between: [Asn, Bl]
  tracks: 2
  km: 15.6
- between: [Asn, Hrn]
  tracks: 2
  km: 20.7
- between: [Ass, Hwzb]
  tracks: 2
  km: 6.2
- between: [Ass, Zd]
  tracks: 2
  km: 5.8
- between: [Assp, Dmn]
  tracks: 2
  km: 1.8
- between: [Atn, Vsv]
  tracks: 2
  km: 8.4
- between: [Atn, Ww]
  tracks: 2
  km: 10.7
- between: [Avat, Nkk]
  tracks: 2
  km: 5.2
- between: [Bd, Bdpb]
  tracks: 2
  km: 4.3
- between: [Bd, Etn]
  tracks: 2
  km: 10.2
- between: [Bd, Gz]
  tracks: 2
  km: 10.2
- between: [Bde, Bk]
  tracks: 2
  km: 6.6
- between: [Bde, Mt]
  tracks: 2
  km: 5.6
- between: [Bdg, Wd]
  tracks: 2
  km: 10.1
- between: [Bdm, Stm]
  tracks: 2
  km: 6.6
- between: [Bdm, Swd]
  tracks: 2
  km: 3.9
- between: [Bdpb, Zlw]
  tracks: 2
  km: 10.2
- between: [Bet, Btl]
  tracks: 4
  km: 9.6
- between: [Bet, Ehs]
  tracks: 4
  km: 8.0
- between: [Bf, Wfm]
  tracks: 2
  km: 4.6
- between: [Bf, Wsm]
  tracks: 2
  km: 3.4
- between: [Bgn, Rb]
  tracks: 2
  km: 12.2
- between: [Bgn, Rsd]
  tracks: 2
  km: 12.4
- between: [Bhdv, Gnd]
  tracks: 4
  km: 2.9
- between: [Bhdv, Gr]
  tracks: 4
  km: 6.2
- between: [Bhv, Dld]
  tracks: 2
  km: 2.9
- between: [Bhv, Uto]
  tracks: 2
  km: 5.8
- between: [Bk, Lut]
  tracks: 2
  km: 4.1
- between: [Bkf, Bkg]
  tracks: 2
  km: 1.0
- between: [Bkf, Ekz]
  tracks: 2
  km: 2.3
- between: [Bkg, Hks]
  tracks: 2
  km: 3.7
- between: [Bkl, Mas]
  tracks: 4
  km: 5.0
- between: [Bkl, Wd]
  tracks: 2
  km: 11.7
- between: [Bl, Hgv]
  tracks: 2
  km: 13.8
- between: [Bll, Hlm]
  tracks: 2
  km: 2.0
- between: [Bll, Sptz]
  tracks: 2
  km: 1.7
- between: [Bmn, Dr]
  tracks: 2
  km: 5.9
- between: [Bmn, Zp]
  tracks: 2
  km: 6.8
- between: [Bmr, Ck]
  tracks: 2
  km: 10.2
- between: [Bmr, Vlb]
  tracks: 2
  km: 7.1
- between: [Bn, Hgl]
  tracks: 2
  km: 5.2
- between: [Bnc, Bnn]
  tracks: 2
  km: 2.4
- between: [Bnc, Bnz]
  tracks: 2
  km: 1.5
- between: [Bnk, Db]
  tracks: 2
  km: 4.4
- between: [Bnk, Utvr]
  tracks: 2
  km: 5.3
- between: [Bnn, Hvl]
  tracks: 2
  km: 9.6
- between: [Bnz, Ltn]
  tracks: 2
  km: 5.1
- between: [Bp, Dwe]
  tracks: 2
  km: 7.4
- between: [Bp, Gk]
  tracks: 2
  km: 11.0
- between: [Br, Hrt]
  tracks: 2
  km: 9.9
- between: [Br, Vl]
  tracks: 2
  km: 1.6
- between: [Br, Vry]
  tracks: 2
  km: 19.7
- between: [Brn, Hvs]
  tracks: 2
  km: 7.0
- between: [Brn, Sd]
  tracks: 2
  km: 3.0
- between: [Bsd, Gdm]
  tracks: 4
  km: 5.6
- between: [Bsd, Ldm]
  tracks: 4
  km: 7.1
- between: [Bsk, Bsks]
  tracks: 2
  km: 1.1
- between: [Bsks, Wadn]
  tracks: 2
  km: 1.4
- between: [Bsmz, Hvsm]
  tracks: 2
  km: 3.2
- between: [Bsmz, Ndb]
  tracks: 2
  km: 1.7
- between: [Btl, Ot]
  tracks: 2
  km: 8.6
- between: [Btl, Vg]
  tracks: 2
  km: 8.1
- between: [Bv, Drh]
  tracks: 2
  km: 4.2
- between: [Bv, Hk]
  tracks: 2
  km: 2.8
- between: [Bzl, Gs]
  tracks: 2
  km: 4.9
- between: [Bzl, Krg]
  tracks: 2
  km: 5.9
- between: [Cas, Hlo]
  tracks: 2
  km: 6.6
- between: [Cas, Utg]
  tracks: 2
  km: 4.0
- between: [Ck, Mmlh]
  tracks: 2
  km: 4.4
- between: [Cl, Gdm]
  tracks: 4
  km: 7.7
- between: [Cl, Htnc]
  tracks: 4
  km: 8.5
- between: [Co, Dln]
  tracks: 2
  km: 3.7
- between: [Co, Gbg]
  tracks: 2
  km: 7.3
- between: [Cps, Nwk]
  tracks: 4
  km: 2.6
- between: [Cps, Rta]
  tracks: 4
  km: 2.1
- between: [Cvm, Egh]
  tracks: 2
  km: 1.9
- between: [Cvm, Krd]
  tracks: 2
  km: 1.6
- between: [Da, Vhp]
  tracks: 2
  km: 1.9
- between: [Da, Vz]
  tracks: 2
  km: 4.6
- between: [Db, Mrn]
  tracks: 2
  km: 7.6
- between: [Ddn, Go]
  tracks: 2
  km: 9.6
- between: [Ddn, Hglg]
  tracks: 2
  km: 3.9
- between: [Ddr, Ddrs]
  tracks: 4
  km: 3.4
- between: [Ddr, Ddzd]
  tracks: 2
  km: 1.9
- between: [Ddrs, Sdtb]
  tracks: 4
  km: 3.6
- between: [Ddzd, Zlw]
  tracks: 2
  km: 11.0
- between: [Dei, Drp]
  tracks: 2
  km: 6.3
- between: [Dei, Lw]
  tracks: 2
  km: 4.3
- between: [Did, Wl]
  tracks: 2
  km: 6.2
- between: [Did, Zv]
  tracks: 2
  km: 4.3
- between: [Dl, Omn]
  tracks: 2
  km: 10.7
- between: [Dl, Zl]
  tracks: 2
  km: 11.3
- between: [Dld, Stz]
  tracks: 2
  km: 5.0
- between: [Dln, Na]
  tracks: 2
  km: 6.7
- between: [Dmn, Wp]
  tracks: 2
  km: 6.3
- between: [Dmnz, Dvd]
  tracks: 2
  km: 1.5
- between: [Dmnz, Wp]
  tracks: 2
  km: 6.2
- between: [Dn, Hmbh]
  tracks: 2
  km: 6.3
- between: [Dn, Hrt]
  tracks: 2
  km: 17.9
- between: [Dr, Rh]
  tracks: 2
  km: 6.3
- between: [Drh, Sptn]
  tracks: 2
  km: 1.0
- between: [Dron, Kpnz]
  tracks: 2
  km: 13.0
- between: [Dron, Lls]
  tracks: 2
  km: 17.0
- between: [Drp, Fn]
  tracks: 2
  km: 5.8
- between: [Dt, Dtcp]
  tracks: 4
  km: 1.9
- between: [Dt, Rsw]
  tracks: 4
  km: 4.5
- between: [Dtc, Dtch]
  tracks: 2
  km: 2.5
- between: [Dtc, Gdr]
  tracks: 2
  km: 4.7
- between: [Dtch, Wl]
  tracks: 2
  km: 3.2
- between: [Dtcp, Sdm]
  tracks: 2
  km: 8.3
- between: [Dv, Dvc]
  tracks: 2
  km: 3.8
- between: [Dv, Ost]
  tracks: 2
  km: 9.2
- between: [Dv, Twl]
  tracks: 2
  km: 4.8
- between: [Dv, Zp]
  tracks: 2
  km: 12.7
- between: [Dvc, Hon]
  tracks: 2
  km: 14.5
- between: [Dvd, Rai]
  tracks: 4
  km: 3.5
- between: [Dvn, Wtv]
  tracks: 2
  km: 3.8
- between: [Dvn, Zv]
  tracks: 2
  km: 4.5
- between: [Dvnk, Ledn]
  tracks: 4
  km: 2.7
- between: [Dvnk, Vst]
  tracks: 4
  km: 2.9
- between: [Dwe, Fwd]
  tracks: 2
  km: 3.4
- between: [Dz, Dzw]
  tracks: 2
  km: 1.2
- between: [Ec, Rm]
  tracks: 2
  km: 13.1
- between: [Ec, Srn]
  tracks: 2
  km: 4.5
- between: [Ed, Edc]
  tracks: 2
  km: 1.8
- between: [Ed, Klp]
  tracks: 2
  km: 7.1
- between: [Ed, Wf]
  tracks: 2
  km: 8.6
- between: [Edc, Ltn]
  tracks: 2
  km: 5.5
- between: [Edn, Mtr]
  tracks: 2
  km: 7.4
- between: [Eem, Rd]
  tracks: 2
  km: 6.4
- between: [Egh, Lg]
  tracks: 2
  km: 1.9
- between: [Eghm, Lg]
  tracks: 2
  km: 2.9
- between: [Ehs, Ehv]
  tracks: 4
  km: 2.0
- between: [Ehv, Gp]
  tracks: 2
  km: 5.5
- between: [Ehv, Hmbv]
  tracks: 2
  km: 9.0
- between: [Eml, Hd]
  tracks: 2
  km: 4.0
- between: [Eml, Pt]
  tracks: 2
  km: 4.9
- between: [Emn, Emnz]
  tracks: 2
  km: 4.9
- between: [Emnz, Na]
  tracks: 2
  km: 3.8
- between: [Es, Ese]
  tracks: 2
  km: 4.2
- between: [Es, Esk]
  tracks: 2
  km: 3.9
- between: [Ese, Gbr]
  tracks: 2
  km: 1.6
- between: [Esk, Hgl]
  tracks: 2
  km: 4.1
- between: [Est, Nml]
  tracks: 2
  km: 6.0
- between: [Est, Za]
  tracks: 2
  km: 9.1
- between: [Etn, Rsd]
  tracks: 2
  km: 12.9
- between: [Fn, Hlg]
  tracks: 2
  km: 8.3
- between: [Fwd, Hdg]
  tracks: 2
  km: 4.0
- between: [Gbg, Hdb]
  tracks: 2
  km: 5.2
- between: [Gd, Gdg]
  tracks: 4
  km: 2.5
- between: [Gd, Llzm]
  tracks: 2
  km: 13.1
- between: [Gd, Nwk]
  tracks: 4
  km: 8.3
- between: [Gd, Wadt]
  tracks: 2
  km: 3.9
- between: [Gdg, Wd]
  tracks: 4
  km: 13.0
- between: [Gdm, Tpsw]
  tracks: 2
  km: 8.4
- between: [Gdm, Zbm]
  tracks: 2
  km: 8.3
- between: [Gdr, Tbg]
  tracks: 2
  km: 1.4
- between: [Gerp, Gn]
  tracks: 2
  km: 1.5
- between: [Gerp, Hrn]
  tracks: 2
  km: 3.8
- between: [Gerp, Kw]
  tracks: 2
  km: 10.3
- between: [Gk, Zh]
  tracks: 2
  km: 6.5
- between: [Gln, Sbk]
  tracks: 2
  km: 2.7
- between: [Gln, Std]
  tracks: 2
  km: 4.0
- between: [Gn, Gnn]
  tracks: 2
  km: 2.2
- between: [Gn, Zh]
  tracks: 2
  km: 11.4
- between: [Gnd, Hbzm]
  tracks: 4
  km: 1.4
- between: [Gnn, Swd]
  tracks: 2
  km: 6.9
- between: [Go, Lc]
  tracks: 2
  km: 12.9
- between: [Gp, Hze]
  tracks: 2
  km: 4.1
- between: [Gv, Gvmw]
  tracks: 4
  km: 2.0
- between: [Gv, Laa]
  tracks: 4
  km: 1.7
- between: [Gvc, Laa]
  tracks: 2
  km: 1.2
- between: [Gvc, Vb]
  tracks: 2
  km: 2.8
- between: [Gvm, Laa]
  tracks: 4
  km: 2.3
- between: [Gvm, Vst]
  tracks: 4
  km: 5.8
- between: [Gvmw, Rsw]
  tracks: 4
  km: 1.7
- between: [Gz, Tbr]
  tracks: 2
  km: 4.9
- between: [Had, Hil]
  tracks: 2
  km: 6.9
- between: [Had, Hlm]
  tracks: 2
  km: 3.8
- between: [Hb, Hrl]
  tracks: 2
  km: 3.5
- between: [Hb, Nh]
  tracks: 2
  km: 3.1
- between: [Hbzm, Sdt]
  tracks: 4
  km: 2.6
- between: [Hd, Ns]
  tracks: 2
  km: 11.8
- between: [Hdb, Mrb]
  tracks: 2
  km: 7.9
- between: [Hde, Ns]
  tracks: 2
  km: 8.5
- between: [Hde, Wz]
  tracks: 2
  km: 8.9
- between: [Hdg, Lwc]
  tracks: 2
  km: 6.4
- between: [Hdr, Hdrz]
  tracks: 2
  km: 2.5
- between: [Hfd, Nvp]
  tracks: 2
  km: 5.4
- between: [Hfd, Rtd]
  tracks: 2
  km: 43.9
- between: [Hfd, Shl]
  tracks: 4
  km: 4.5
- between: [Hgl, Hglg]
  tracks: 2
  km: 1.4
- between: [Hgl, Hglo]
  tracks: 2
  km: 1.9
- between: [Hglo, Odz]
  tracks: 2
  km: 8.9
- between: [Hgv, Mp]
  tracks: 2
  km: 19.2
- between: [Hgz, Mth]
  tracks: 2
  km: 2.0
- between: [Hgz, Zb]
  tracks: 2
  km: 6.5
- between: [Hil, Vh]
  tracks: 2
  km: 10.3
- between: [Hk, Utg]
  tracks: 2
  km: 3.1
- between: [Hks, Hnk]
  tracks: 2
  km: 7.8
- between: [Hlg, Hlgh]
  tracks: 2
  km: 1.1
- between: [Hlm, Hlms]
  tracks: 2
  km: 2.4
- between: [Hlm, Ovn]
  tracks: 2
  km: 2.2
- between: [Hlms, Hwzb]
  tracks: 2
  km: 5.0
- between: [Hm, Hmbh]
  tracks: 2
  km: 2.8
- between: [Hm, Hmh]
  tracks: 2
  km: 2.3
- between: [Hmbv, Hmh]
  tracks: 2
  km: 1.8
- between: [Hmn, Op]
  tracks: 2
  km: 2.5
- between: [Hmn, Za]
  tracks: 2
  km: 3.4
- between: [Hn, Hnk]
  tracks: 2
  km: 2.3
- between: [Hn, Obd]
  tracks: 2
  km: 10.7
- between: [Hn, Pmo]
  tracks: 2
  km: 16.0
- between: [Hno, Rat]
  tracks: 2
  km: 5.5
- between: [Hno, Zl]
  tracks: 2
  km: 12.3
- between: [Hnp, Kmw]
  tracks: 2
  km: 4.9
- between: [Hnp, Wk]
  tracks: 2
  km: 3.7
- between: [Hon, Rsn]
  tracks: 2
  km: 7.5
- between: [Hor, Hvsp]
  tracks: 2
  km: 4.3
- between: [Hor, Uto]
  tracks: 2
  km: 8.4
- between: [Hrl, Hrlw]
  tracks: 2
  km: 1.7
- between: [Hrl, Lg]
  tracks: 2
  km: 3.2
- between: [Hrlw, Vdl]
  tracks: 2
  km: 1.9
- between: [Ht, Hto]
  tracks: 2
  km: 2.0
- between: [Ht, Tb]
  tracks: 2
  km: 20.5
- between: [Ht, Vg]
  tracks: 2
  km: 3.9
- between: [Ht, Zbm]
  tracks: 2
  km: 13.3
- between: [Htn, Htnc]
  tracks: 4
  km: 2.0
- between: [Htn, Utln]
  tracks: 4
  km: 3.9
- between: [Hto, Rs]
  tracks: 2
  km: 3.8
- between: [Hvs, Hvsm]
  tracks: 2
  km: 1.5
- between: [Hvs, Hvsp]
  tracks: 2
  km: 1.1
- between: [Hwd, Obd]
  tracks: 2
  km: 5.8
- between: [Hwd, Sgn]
  tracks: 2
  km: 12.8
- between: [Hze, Mz]
  tracks: 2
  km: 9.8
- between: [Ijt, Sk]
  tracks: 2
  km: 3.2
- between: [Ijt, Wk]
  tracks: 2
  km: 11.7
- between: [Kbd, Krg]
  tracks: 2
  km: 6.6
- between: [Kbd, Rb]
  tracks: 2
  km: 3.3
- between: [Kbk, Vem]
  tracks: 2
  km: 4.7
- between: [Klp, Mrn]
  tracks: 2
  km: 14.1
- between: [Kma, Utg]
  tracks: 2
  km: 4.6
- between: [Kma, Wm]
  tracks: 2
  km: 2.7
- between: [Kmr, Sog]
  tracks: 2
  km: 1.7
- between: [Kmr, Vdl]
  tracks: 2
  km: 3.6
- between: [Kmw, Stv]
  tracks: 2
  km: 3.9
- between: [Kpn, Zlsh]
  tracks: 2
  km: 9.5
- between: [Kpnz, Zl]
  tracks: 2
  km: 12.5
- between: [Ktr, Op]
  tracks: 2
  km: 3.7
- between: [Ktr, Tl]
  tracks: 2
  km: 12.0
- between: [Kw, Mth]
  tracks: 2
  km: 1.2
- between: [Kz, Zd]
  tracks: 2
  km: 2.3
- between: [Kz, Zzs]
  tracks: 2
  km: 1.2
- between: [Lc, Zp]
  tracks: 2
  km: 16.0
- between: [Ldl, Ledn]
  tracks: 2
  km: 2.3
- between: [Ledn, Ssh]
  tracks: 2
  km: 6.0
- between: [Ledn, Vh]
  tracks: 2
  km: 6.5
- between: [Llzm, Ztmo]
  tracks: 2
  km: 1.7
- between: [Lp, Stm]
  tracks: 2
  km: 4.1
- between: [Ltv, Rl]
  tracks: 2
  km: 12.7
- between: [Ltv, Www]
  tracks: 2
  km: 8.5
- between: [Lut, Std]
  tracks: 2
  km: 3.7
- between: [Lw, Lwc]
  tracks: 2
  km: 3.4
- between: [Lw, Mg]
  tracks: 2
  km: 9.1
- between: [Mas, Utzl]
  tracks: 4
  km: 5.3
- between: [Mdb, Vss]
  tracks: 2
  km: 3.7
- between: [Mes, Mtn]
  tracks: 2
  km: 2.7
- between: [Mes, Sgl]
  tracks: 2
  km: 3.4
- between: [Mg, Sknd]
  tracks: 2
  km: 10.4
- between: [Mmlh, Nmh]
  tracks: 2
  km: 6.8
- between: [Mp, Zl]
  tracks: 2
  km: 21.9
- between: [Mrb, Omn]
  tracks: 2
  km: 10.8
- between: [Mrb, Vhp]
  tracks: 2
  km: 5.8
- between: [Mrn, Vndw]
  tracks: 2
  km: 11.7
- between: [Mt, Mtn]
  tracks: 2
  km: 2.4
- between: [Mt, Mtr]
  tracks: 2
  km: 1.5
- between: [Mz, Wt]
  tracks: 2
  km: 8.1
- between: [Ndb, Wp]
  tracks: 2
  km: 8.5
- between: [Nh, Sn]
  tracks: 2
  km: 2.5
- between: [Nkk, Pt]
  tracks: 2
  km: 7.3
- between: [Nm, Nmgo]
  tracks: 2
  km: 2.7
- between: [Nm, Nmh]
  tracks: 2
  km: 2.1
- between: [Nm, Nml]
  tracks: 2
  km: 2.2
- between: [Nmd, Nmgo]
  tracks: 2
  km: 1.9
- between: [Nmd, Wc]
  tracks: 2
  km: 4.7
- between: [Nsch, Ws]
  tracks: 2
  km: 12.0
- between: [Nvd, Rat]
  tracks: 2
  km: 12.8
- between: [Nvd, Wdn]
  tracks: 2
  km: 8.8
- between: [Nvp, Ssh]
  tracks: 2
  km: 10.0
- between: [O, Ow]
  tracks: 2
  km: 2.0
- between: [O, Rvs]
  tracks: 2
  km: 7.8
- between: [Odb, Rsd]
  tracks: 2
  km: 7.4
- between: [Odb, Zvb]
  tracks: 2
  km: 7.8
- between: [Ost, Wh]
  tracks: 2
  km: 6.5
- between: [Ot, Tb]
  tracks: 2
  km: 8.0
- between: [Otb, Wf]
  tracks: 2
  km: 3.4
- between: [Ovn, Zvt]
  tracks: 2
  km: 5.3
- between: [Ow, Rs]
  tracks: 2
  km: 10.6
- between: [Pmo, Pmr]
  tracks: 2
  km: 1.4
- between: [Pmr, Pmw]
  tracks: 2
  km: 1.4
- between: [Pmw, Zdk]
  tracks: 2
  km: 9.0
- between: [Rd, Uhm]
  tracks: 2
  km: 2.7
- between: [Rh, Vp]
  tracks: 2
  km: 3.9
- between: [Rhn, Vndc]
  tracks: 2
  km: 7.1
- between: [Rl, Vd]
  tracks: 2
  km: 9.5
- between: [Rm, Sm]
  tracks: 2
  km: 5.4
- between: [Rm, Wt]
  tracks: 2
  km: 21.2
- between: [Rsn, Wdn]
  tracks: 2
  km: 7.3
- between: [Rta, Rtn]
  tracks: 4
  km: 5.0
- between: [Rtd, Rtn]
  tracks: 4
  km: 2.1
- between: [Rtd, Sdm]
  tracks: 2
  km: 4.1
- between: [Rv, Sm]
  tracks: 2
  km: 6.2
- between: [Rv, Tg]
  tracks: 2
  km: 7.6
- between: [Rvs, Wc]
  tracks: 2
  km: 6.8
- between: [Sbk, Sn]
  tracks: 2
  km: 1.7
- between: [Sd, St]
  tracks: 2
  km: 1.3
- between: [Sda, Ws]
  tracks: 2
  km: 4.8
- between: [Sda, Zb]
  tracks: 2
  km: 7.4
- between: [Sdt, Sdtb]
  tracks: 4
  km: 2.4
- between: [Sgl, Vk]
  tracks: 2
  km: 2.5
- between: [Sk, Sknd]
  tracks: 2
  km: 1.2
- between: [Sog, Vk]
  tracks: 2
  km: 3.2
- between: [Sptn, Sptz]
  tracks: 2
  km: 1.6
- between: [Srn, Std]
  tracks: 2
  km: 6.6
- between: [St, Stz]
  tracks: 2
  km: 1.0
- between: [Swd, Wsm]
  tracks: 2
  km: 4.5
- between: [Tb, Tbu]
  tracks: 2
  km: 2.3
- between: [Tbg, Vsv]
  tracks: 2
  km: 6.7
- between: [Tbr, Tbu]
  tracks: 2
  km: 4.1
- between: [Tg, Vl]
  tracks: 2
  km: 3.5
- between: [Tl, Tpsw]
  tracks: 2
  km: 2.7
- between: [Uhm, Uhz]
  tracks: 2
  km: 3.1
- between: [Uhz, Ust]
  tracks: 2
  km: 4.4
- between: [Ust, Wfm]
  tracks: 2
  km: 3.0
- between: [Ut, Utlr]
  tracks: 4
  km: 3.3
- between: [Ut, Uto]
  tracks: 4
  km: 2.5
- between: [Ut, Utvr]
  tracks: 4
  km: 1.4
- between: [Ut, Utzl]
  tracks: 4
  km: 2.1
- between: [Utln, Utvr]
  tracks: 4
  km: 2.1
- between: [Utlr, Utt]
  tracks: 4
  km: 1.5
- between: [Utt, Vtn]
  tracks: 4
  km: 2.5
- between: [Vb, Ypb]
  tracks: 2
  km: 2.6
- between: [Vd, Zp]
  tracks: 2
  km: 9.4
- between: [Vdm, Zb]
  tracks: 2
  km: 6.4
- between: [Vem, Zp]
  tracks: 2
  km: 3.7
- between: [Vlb, Vry]
  tracks: 2
  km: 7.4
- between: [Vndc, Vndw]
  tracks: 2
  km: 1.5
- between: [Vs, Vss]
  tracks: 2
  km: 2.1
- between: [Vtn, Wd]
  tracks: 4
  km: 8.0
- between: [Wad, Wadn]
  tracks: 2
  km: 1.2
- between: [Wad, Wadt]
  tracks: 2
  km: 1.9
- between: [Wh, Zl]
  tracks: 2
  km: 13.1
- between: [Wm, Zzs]
  tracks: 2
  km: 2.4
- between: [Ww, Www]
  tracks: 2
  km: 1.1
- between: [Wz, Zl]
  tracks: 2
  km: 8.3
- between: [Ypb, Ztm]
  tracks: 2
  km: 5.9
- between: [Zd, Zdk]
  tracks: 2
  km: 2.0
- between: [Zl, Zlsh]
  tracks: 2
  km: 3.7
- between: [Zlw, Zvb]
  tracks: 2
  km: 6.8
- between: [Ztm, Ztmo]
  tracks: 2
  km: 1.1
services:
- id: A13800
  series: '13800'
  stock: '13800'
  route:
  - {at: Zl, dep: 27}
  - {at: Dl, arr: 34.5, dep: 34.5}
  - {at: Omn, arr: 41, dep: 42.5}
  - {at: Mrb, pass: 48.6}
  - {at: Hdb, arr: 53, dep: 53}
  - {at: Gbg, pass: 56.7}
  - {at: Co, arr: 62, dep: 62}
  - {at: Dln, pass: 64.5}
  - {at: Na, pass: 69}
  - {at: Emnz, arr: 71.5, dep: 71.5}
  - {at: Emn, arr: 76}
- id: C13800
  series: '13800'
  stock: '13800'
  route:
  - {at: Zl, dep: 57}
  - {at: Dl, arr: 64.5, dep: 64.5}
  - {at: Omn, arr: 71, dep: 72.5}
  - {at: Mrb, pass: 78.6}
  - {at: Hdb, arr: 83, dep: 83}
  - {at: Gbg, pass: 86.7}
  - {at: Co, arr: 92, dep: 92}
  - {at: Dln, pass: 94.5}
  - {at: Na, pass: 99}
  - {at: Emnz, arr: 101.5, dep: 101.5}
  - {at: Emn, arr: 106}
- id: B13800
  series: '13800'
  stock: '13800'
  route:
  - {at: Emn, dep: 28}
  - {at: Emnz, arr: 32.5, dep: 32.5}
  - {at: Na, pass: 35}
  - {at: Dln, pass: 39.5}
  - {at: Co, arr: 42, dep: 42}
  - {at: Gbg, pass: 47.3}
  - {at: Hdb, arr: 51, dep: 51}
  - {at: Mrb, pass: 55.4}
  - {at: Omn, arr: 61.5, dep: 63}
  - {at: Dl, arr: 69.5, dep: 69.5}
  - {at: Zl, arr: 77}
- id: D13800
  series: '13800'
  stock: '13800'
  route:
  - {at: Emn, dep: 58}
  - {at: Emnz, arr: 62.5, dep: 62.5}
  - {at: Na, pass: 65}
  - {at: Dln, pass: 69.5}
  - {at: Co, arr: 72, dep: 72}
  - {at: Gbg, pass: 77.3}
  - {at: Hdb, arr: 81, dep: 81}
  - {at: Mrb, pass: 85.4}
  - {at: Omn, arr: 91.5, dep: 93}
  - {at: Dl, arr: 99.5, dep: 99.5}
  - {at: Zl, arr: 107}
- id: A1500
  series: '1500'
  stock: '1500'
  route:
  - {at: Asd, dep: 21}
  - {at: Asdm, pass: 23.1}
  - {at: Assp, pass: 24}
  - {at: Dmn, pass: 25.4}
  - {at: Wp, pass: 30}
  - {at: Ndb, pass: 36.3}
  - {at: Bsmz, pass: 37.5}
  - {at: Hvsm, pass: 39.9}
  - {at: Hvs, arr: 41, dep: 43}
  - {at: Brn, pass: 47.9}
  - {at: Amf, arr: 54, dep: 56}
  - {at: Hvl, pass: 59.5}
  - {at: Apd, arr: 80, dep: 82}
  - {at: Apdo, pass: 83.7}
  - {at: Twl, pass: 88.6}
  - {at: Dv, arr: 92}
- id: C1500
  series: '1500'
  stock: '1500'
  route:
  - {at: Asd, dep: 51}
  - {at: Asdm, pass: 53.1}
  - {at: Assp, pass: 54}
  - {at: Dmn, pass: 55.4}
  - {at: Wp, pass: 60}
  - {at: Ndb, pass: 66.3}
  - {at: Bsmz, pass: 67.5}
  - {at: Hvsm, pass: 69.9}
  - {at: Hvs, arr: 71, dep: 73}
  - {at: Brn, pass: 77.9}
  - {at: Amf, arr: 84, dep: 86}
  - {at: Hvl, pass: 89.5}
  - {at: Apd, arr: 110, dep: 112}
  - {at: Apdo, pass: 113.7}
  - {at: Twl, pass: 118.6}
  - {at: Dv, arr: 122}
- id: B1500
  series: '1500'
  stock: '1500'
  route:
  - {at: Dv, dep: 12}
  - {at: Twl, pass: 15.4}
  - {at: Apdo, pass: 20.3}
  - {at: Apd, arr: 22, dep: 24}
  - {at: Hvl, pass: 44.5}
  - {at: Amf, arr: 48, dep: 50}
  - {at: Brn, pass: 56.1}
  - {at: Hvs, arr: 61, dep: 63}
  - {at: Hvsm, pass: 64.1}
  - {at: Bsmz, pass: 66.5}
  - {at: Ndb, pass: 67.7}
  - {at: Wp, pass: 74}
  - {at: Dmn, pass: 78.6}
  - {at: Assp, pass: 80}
  - {at: Asdm, pass: 80.9}
  - {at: Asd, arr: 83}
- id: D1500
  series: '1500'
  stock: '1500'
  route:
  - {at: Dv, dep: 42}
  - {at: Twl, pass: 45.4}
  - {at: Apdo, pass: 50.3}
  - {at: Apd, arr: 52, dep: 54}
  - {at: Hvl, pass: 74.5}
  - {at: Amf, arr: 78, dep: 80}
  - {at: Brn, pass: 86.1}
  - {at: Hvs, arr: 91, dep: 93}
  - {at: Hvsm, pass: 94.1}
  - {at: Bsmz, pass: 96.5}
  - {at: Ndb, pass: 97.7}
  - {at: Wp, pass: 104}
  - {at: Dmn, pass: 108.6}
  - {at: Assp, pass: 110}
  - {at: Asdm, pass: 110.9}
  - {at: Asd, arr: 113}
- id: A1700
  series: '1700'
  stock: '1700'
  route:
  - {at: Gvc, dep: 33}
  - {at: Vb, pass: 34.9}
  - {at: Ypb, pass: 36.6}
  - {at: Ztm, pass: 40.5}
  - {at: Ztmo, pass: 41.2}
  - {at: Llzm, pass: 42.3}
  - {at: Gd, arr: 51, dep: 52}
  - {at: Gdg, pass: 53.5}
  - {at: Wd, pass: 61.1}
  - {at: Vtn, pass: 65.7}
  - {at: Utt, pass: 67.2}
  - {at: Utlr, pass: 68.1}
  - {at: Ut, arr: 70, dep: 75}
  - {at: Uto, pass: 76.6}
  - {at: Bhv, pass: 80.4}
  - {at: Dld, pass: 82.3}
  - {at: Amf, arr: 88, dep: 90}
  - {at: Hvl, pass: 93.5}
  - {at: Apd, arr: 114, dep: 115}
  - {at: Apdo, pass: 116.7}
  - {at: Twl, pass: 121.6}
  - {at: Dv, arr: 125, dep: 127}
  - {at: Dvc, pass: 129.5}
  - {at: Hon, pass: 139.3}
  - {at: Rsn, pass: 144.3}
  - {at: Wdn, pass: 149.2}
  - {at: Aml, arr: 152, dep: 153}
  - {at: Amri, pass: 154.5}
  - {at: Bn, pass: 160.1}
  - {at: Hgl, arr: 164, dep: 165}
  - {at: Esk, pass: 168.6}
  - {at: Es, arr: 172}
- id: C1700
  series: '1700'
  stock: '1700'
  route:
  - {at: Gvc, dep: 3}
  - {at: Vb, pass: 4.9}
  - {at: Ypb, pass: 6.6}
  - {at: Ztm, pass: 10.5}
  - {at: Ztmo, pass: 11.2}
  - {at: Llzm, pass: 12.3}
  - {at: Gd, arr: 21, dep: 22}
  - {at: Gdg, pass: 23.5}
  - {at: Wd, pass: 31.1}
  - {at: Vtn, pass: 35.7}
  - {at: Utt, pass: 37.2}
  - {at: Utlr, pass: 38.1}
  - {at: Ut, arr: 40, dep: 45}
  - {at: Uto, pass: 46.6}
  - {at: Bhv, pass: 50.4}
  - {at: Dld, pass: 52.3}
  - {at: Amf, arr: 58, dep: 60}
  - {at: Hvl, pass: 63.5}
  - {at: Apd, arr: 84, dep: 85}
  - {at: Apdo, pass: 86.7}
  - {at: Twl, pass: 91.6}
  - {at: Dv, arr: 95, dep: 97}
  - {at: Dvc, pass: 99.5}
  - {at: Hon, pass: 109.3}
  - {at: Rsn, pass: 114.3}
  - {at: Wdn, pass: 119.2}
  - {at: Aml, arr: 122, dep: 123}
  - {at: Amri, pass: 124.5}
  - {at: Bn, pass: 130.1}
  - {at: Hgl, arr: 134, dep: 135}
  - {at: Esk, pass: 138.6}
  - {at: Es, arr: 142}
- id: B1700
  series: '1700'
  stock: '1700'
  route:
  - {at: Es, dep: 29}
  - {at: Esk, pass: 32.4}
  - {at: Hgl, arr: 36, dep: 37}
  - {at: Bn, pass: 40.9}
  - {at: Amri, pass: 46.5}
  - {at: Aml, arr: 48, dep: 49}
  - {at: Wdn, pass: 51.8}
  - {at: Rsn, pass: 56.7}
  - {at: Hon, pass: 61.7}
  - {at: Dvc, pass: 71.5}
  - {at: Dv, arr: 74, dep: 76}
  - {at: Twl, pass: 79.4}
  - {at: Apdo, pass: 84.3}
  - {at: Apd, arr: 86, dep: 87}
  - {at: Hvl, pass: 107.5}
  - {at: Amf, arr: 111, dep: 113}
  - {at: Dld, pass: 118.7}
  - {at: Bhv, pass: 120.6}
  - {at: Uto, pass: 124.4}
  - {at: Ut, arr: 126, dep: 131}
  - {at: Utlr, pass: 132.9}
  - {at: Utt, pass: 133.8}
  - {at: Vtn, pass: 135.3}
  - {at: Wd, pass: 139.9}
  - {at: Gdg, pass: 147.5}
  - {at: Gd, arr: 149, dep: 150}
  - {at: Llzm, pass: 158.7}
  - {at: Ztmo, pass: 159.8}
  - {at: Ztm, pass: 160.5}
  - {at: Ypb, pass: 164.4}
  - {at: Vb, pass: 166.1}
  - {at: Gvc, arr: 168}
- id: D1700
  series: '1700'
  stock: '1700'
  route:
  - {at: Es, dep: 59}
  - {at: Esk, pass: 62.4}
  - {at: Hgl, arr: 66, dep: 67}
  - {at: Bn, pass: 70.9}
  - {at: Amri, pass: 76.5}
  - {at: Aml, arr: 78, dep: 79}
  - {at: Wdn, pass: 81.8}
  - {at: Rsn, pass: 86.7}
  - {at: Hon, pass: 91.7}
  - {at: Dvc, pass: 101.5}
  - {at: Dv, arr: 104, dep: 106}
  - {at: Twl, pass: 109.4}
  - {at: Apdo, pass: 114.3}
  - {at: Apd, arr: 116, dep: 117}
  - {at: Hvl, pass: 137.5}
  - {at: Amf, arr: 141, dep: 143}
  - {at: Dld, pass: 148.7}
  - {at: Bhv, pass: 150.6}
  - {at: Uto, pass: 154.4}
  - {at: Ut, arr: 156, dep: 161}
  - {at: Utlr, pass: 162.9}
  - {at: Utt, pass: 163.8}
  - {at: Vtn, pass: 165.3}
  - {at: Wd, pass: 169.9}
  - {at: Gdg, pass: 177.5}
  - {at: Gd, arr: 179, dep: 180}
  - {at: Llzm, pass: 188.7}
  - {at: Ztmo, pass: 189.8}
  - {at: Ztm, pass: 190.5}
  - {at: Ypb, pass: 194.4}
  - {at: Vb, pass: 196.1}
  - {at: Gvc, arr: 198}
- id: A17800
  series: '17800'
  stock: '17800'
  route:
  - {at: Apd, dep: 57}
  - {at: Apdm, arr: 60, dep: 60}
  - {at: Kbk, arr: 66, dep: 67}
  - {at: Vem, arr: 72, dep: 72}
  - {at: Zp, arr: 76}
- id: C17800
  series: '17800'
  stock: '17800'
  route:
  - {at: Apd, dep: 27}
  - {at: Apdm, arr: 30, dep: 30}
  - {at: Kbk, arr: 36, dep: 37}
  - {at: Vem, arr: 42, dep: 42}
  - {at: Zp, arr: 46}
- id: B17800
  series: '17800'
  stock: '17800'
  route:
  - {at: Zp, dep: 24}
  - {at: Vem, arr: 28, dep: 28}
  - {at: Kbk, arr: 33, dep: 34}
  - {at: Apdm, arr: 40, dep: 40}
  - {at: Apd, arr: 43}
- id: D17800
  series: '17800'
  stock: '17800'
  route:
  - {at: Zp, dep: 54}
  - {at: Vem, arr: 58, dep: 58}
  - {at: Kbk, arr: 63, dep: 64}
  - {at: Apdm, arr: 70, dep: 70}
  - {at: Apd, arr: 73}
- id: A17900
  series: '17900'
  stock: '17900'
  route:
  - {at: Zl, dep: 40}
  - {at: Hno, pass: 46.9}
  - {at: Rat, arr: 50, dep: 50}
  - {at: Nvd, arr: 58, dep: 59}
  - {at: Wdn, pass: 64.4}
  - {at: Aml, arr: 67, dep: 68}
  - {at: Amri, pass: 69.4}
  - {at: Bn, pass: 74.4}
  - {at: Hgl, arr: 78, dep: 79}
  - {at: Esk, pass: 82.6}
  - {at: Es, arr: 86}
- id: B17900
  series: '17900'
  stock: '17900'
  route:
  - {at: Es, dep: 44}
  - {at: Esk, pass: 47.4}
  - {at: Hgl, arr: 51, dep: 52}
  - {at: Bn, pass: 55.6}
  - {at: Amri, pass: 60.6}
  - {at: Aml, arr: 62, dep: 63}
  - {at: Wdn, pass: 65.6}
  - {at: Nvd, arr: 71, dep: 72}
  - {at: Rat, arr: 80, dep: 80}
  - {at: Hno, pass: 83.1}
  - {at: Zl, arr: 90}
- id: A18900
  series: '18900'
  stock: '18900'
  route:
  - {at: Edn, dep: 54}
  - {at: Mtr, arr: 60.5, dep: 64}
  - {at: Mt, arr: 66.5, dep: 71.5}
  - {at: Mtn, pass: 74.1}
  - {at: Mes, arr: 77, dep: 77}
  - {at: Sgl, pass: 79.9}
  - {at: Vk, arr: 82, dep: 82}
  - {at: Sog, pass: 84.9}
  - {at: Kmr, pass: 86.5}
  - {at: Vdl, pass: 89.7}
  - {at: Hrlw, pass: 91.5}
  - {at: Hrl, arr: 93, dep: 95}
  - {at: Lg, arr: 99, dep: 100}
  - {at: Eghm, arr: 103}
- id: C18900
  series: '18900'
  stock: '18900'
  route:
  - {at: Edn, dep: 24}
  - {at: Mtr, arr: 30.5, dep: 34}
  - {at: Mt, arr: 36.5, dep: 41.5}
  - {at: Mtn, pass: 44.1}
  - {at: Mes, arr: 47, dep: 47}
  - {at: Sgl, pass: 49.9}
  - {at: Vk, arr: 52, dep: 52}
  - {at: Sog, pass: 54.9}
  - {at: Kmr, pass: 56.5}
  - {at: Vdl, pass: 59.7}
  - {at: Hrlw, pass: 61.5}
  - {at: Hrl, arr: 63, dep: 65}
  - {at: Lg, arr: 69, dep: 70}
  - {at: Eghm, arr: 73}
- id: B18900
  series: '18900'
  stock: '18900'
  route:
  - {at: Eghm, dep: 39}
  - {at: Lg, arr: 42, dep: 43}
  - {at: Hrl, arr: 47, dep: 49}
  - {at: Hrlw, pass: 50.5}
  - {at: Vdl, pass: 52.3}
  - {at: Kmr, pass: 55.5}
  - {at: Sog, pass: 57.1}
  - {at: Vk, arr: 60, dep: 60}
  - {at: Sgl, pass: 62.1}
  - {at: Mes, arr: 65, dep: 65}
  - {at: Mtn, pass: 67.9}
  - {at: Mt, arr: 70.5, dep: 75.5}
  - {at: Mtr, arr: 78, dep: 81.5}
  - {at: Edn, arr: 88}
- id: D18900
  series: '18900'
  stock: '18900'
  route:
  - {at: Eghm, dep: 9}
  - {at: Lg, arr: 12, dep: 13}
  - {at: Hrl, arr: 17, dep: 19}
  - {at: Hrlw, pass: 20.5}
  - {at: Vdl, pass: 22.3}
  - {at: Kmr, pass: 25.5}
  - {at: Sog, pass: 27.1}
  - {at: Vk, arr: 30, dep: 30}
  - {at: Sgl, pass: 32.1}
  - {at: Mes, arr: 35, dep: 35}
  - {at: Mtn, pass: 37.9}
  - {at: Mt, arr: 40.5, dep: 45.5}
  - {at: Mtr, arr: 48, dep: 51.5}
  - {at: Edn, arr: 58}
- id: A2000
  series: '2000'
  stock: '2000'
  route:
  - {at: Vk, dep: 12}
  - {at: Sgl, arr: 16, dep: 16}
  - {at: Mes, arr: 19, dep: 19}
  - {at: Mtn, arr: 22, dep: 22}
  - {at: Mt, arr: 25, dep: 27.5}
  - {at: Mtr, arr: 30.5}
- id: C2000
  series: '2000'
  stock: '2000'
  route:
  - {at: Vk, dep: 42}
  - {at: Sgl, arr: 46, dep: 46}
  - {at: Mes, arr: 49, dep: 49}
  - {at: Mtn, arr: 52, dep: 52}
  - {at: Mt, arr: 55, dep: 57.5}
  - {at: Mtr, arr: 60.5}
- id: B2000
  series: '2000'
  stock: '2000'
  route:
  - {at: Mtr, dep: 14}
  - {at: Mt, arr: 17, dep: 19.5}
  - {at: Mtn, arr: 22.5, dep: 22.5}
  - {at: Mes, arr: 25.5, dep: 25.5}
  - {at: Sgl, arr: 28.5, dep: 28.5}
  - {at: Vk, arr: 32.5}
- id: D2000
  series: '2000'
  stock: '2000'
  route:
  - {at: Mtr, dep: 44}
  - {at: Mt, arr: 47, dep: 49.5}
  - {at: Mtn, arr: 52.5, dep: 52.5}
  - {at: Mes, arr: 55.5, dep: 55.5}
  - {at: Sgl, arr: 58.5, dep: 58.5}
  - {at: Vk, arr: 62.5}
- id: A20200
  series: '20200'
  stock: '20200'
  route:
  - {at: Es, dep: 57}
  - {at: Ese, arr: 61, dep: 62}
  - {at: Gbr, arr: 64}
- id: C20200
  series: '20200'
  stock: '20200'
  route:
  - {at: Es, dep: 27}
  - {at: Ese, arr: 31, dep: 32}
  - {at: Gbr, arr: 34}
- id: B20200
  series: '20200'
  stock: '20200'
  route:
  - {at: Gbr, dep: 9}
  - {at: Ese, arr: 11, dep: 12}
  - {at: Es, arr: 16}
- id: D20200
  series: '20200'
  stock: '20200'
  route:
  - {at: Gbr, dep: 39}
  - {at: Ese, arr: 41, dep: 42}
  - {at: Es, arr: 46}
- id: A20300
  series: '20300'
  stock: '20300'
  route:
  - {at: Hgl, dep: 2}
  - {at: Hglo, pass: 3.4}
  - {at: Odz, arr: 10}
- id: B20300
  series: '20300'
  stock: '20300'
  route:
  - {at: Odz, dep: 32}
  - {at: Hglo, pass: 38.6}
  - {at: Hgl, arr: 40}
- id: A2100
  series: '2100'
  stock: '2100'
  route:
  - {at: Asd, dep: 50}
  - {at: Ass, arr: 56, dep: 56}
  - {at: Hwzb, pass: 60.1}
  - {at: Hlms, pass: 63.4}
  - {at: Hlm, arr: 65, dep: 67}
  - {at: Had, arr: 72, dep: 72}
  - {at: Hil, pass: 76.1}
  - {at: Vh, pass: 82.2}
  - {at: Ledn, arr: 86, dep: 88}
  - {at: Dvnk, pass: 90}
  - {at: Vst, pass: 92.1}
  - {at: Gvm, pass: 96.4}
  - {at: Laa, pass: 98.1}
  - {at: Gvc, arr: 99}
- id: C2100
  series: '2100'
  stock: '2100'
  route:
  - {at: Asd, dep: 20}
  - {at: Ass, arr: 26, dep: 26}
  - {at: Hwzb, pass: 30.1}
  - {at: Hlms, pass: 33.4}
  - {at: Hlm, arr: 35, dep: 37}
  - {at: Had, arr: 42, dep: 42}
  - {at: Hil, pass: 46.1}
  - {at: Vh, pass: 52.2}
  - {at: Ledn, arr: 56, dep: 58}
  - {at: Dvnk, pass: 60}
  - {at: Vst, pass: 62.1}
  - {at: Gvm, pass: 66.4}
  - {at: Laa, pass: 68.1}
  - {at: Gvc, arr: 69}
- id: B2100
  series: '2100'
  stock: '2100'
  route:
  - {at: Gvc, dep: 50}
  - {at: Laa, pass: 50.9}
  - {at: Gvm, pass: 52.6}
  - {at: Vst, pass: 56.9}
  - {at: Dvnk, pass: 59}
  - {at: Ledn, arr: 61, dep: 63}
  - {at: Vh, pass: 66.8}
  - {at: Hil, pass: 72.9}
  - {at: Had, arr: 77, dep: 77}
  - {at: Hlm, arr: 82, dep: 84}
  - {at: Hlms, pass: 85.6}
  - {at: Hwzb, pass: 88.9}
  - {at: Ass, arr: 93, dep: 93}
  - {at: Asd, arr: 99}
- id: D2100
  series: '2100'
  stock: '2100'
  route:
  - {at: Gvc, dep: 20}
  - {at: Laa, pass: 20.9}
  - {at: Gvm, pass: 22.6}
  - {at: Vst, pass: 26.9}
  - {at: Dvnk, pass: 29}
  - {at: Ledn, arr: 31, dep: 33}
  - {at: Vh, pass: 36.8}
  - {at: Hil, pass: 42.9}
  - {at: Had, arr: 47, dep: 47}
  - {at: Hlm, arr: 52, dep: 54}
  - {at: Hlms, pass: 55.6}
  - {at: Hwzb, pass: 58.9}
  - {at: Ass, arr: 63, dep: 63}
  - {at: Asd, arr: 69}
- id: A2400
  series: '2400'
  stock: '2400'
  route:
  - {at: Rtd, dep: 32}
  - {at: Hfd, pass: 55.6}
  - {at: Shl, arr: 58, dep: 59}
  - {at: Asdz, arr: 65, dep: 66}
  - {at: Rai, pass: 67}
  - {at: Dvd, arr: 70, dep: 71}
  - {at: Dmnz, pass: 72.1}
  - {at: Wp, pass: 76.7}
  - {at: Ampo, pass: 82.7}
  - {at: Almm, pass: 85.5}
  - {at: Alm, arr: 87, dep: 89}
  - {at: Almp, pass: 90.9}
  - {at: Almb, arr: 94, dep: 94}
  - {at: Almo, pass: 95.1}
  - {at: Lls, arr: 105}
- id: B2400
  series: '2400'
  stock: '2400'
  route:
  - {at: Lls, dep: 0}
  - {at: Almo, pass: 9.9}
  - {at: Almb, arr: 11, dep: 11}
  - {at: Almp, pass: 14.1}
  - {at: Alm, arr: 16, dep: 18}
  - {at: Almm, pass: 19.5}
  - {at: Ampo, pass: 22.3}
  - {at: Wp, pass: 28.3}
  - {at: Dmnz, pass: 32.9}
  - {at: Dvd, arr: 34, dep: 35}
  - {at: Rai, pass: 38}
  - {at: Asdz, arr: 39, dep: 40}
  - {at: Shl, arr: 46, dep: 47}
  - {at: Hfd, pass: 49.4}
  - {at: Rtd, arr: 73}
- id: A2600
  series: '2600'
  stock: '2600'
  route:
  - {at: Asd, dep: 55}
  - {at: Asdm, pass: 57.3}
  - {at: Assp, pass: 58.3}
  - {at: Dmn, pass: 59.7}
  - {at: Wp, pass: 64.8}
  - {at: Ampo, pass: 71.3}
  - {at: Almm, pass: 74.4}
  - {at: Alm, arr: 76}
- id: C2600
  series: '2600'
  stock: '2600'
  route:
  - {at: Asd, dep: 25}
  - {at: Asdm, pass: 27.3}
  - {at: Assp, pass: 28.3}
  - {at: Dmn, pass: 29.7}
  - {at: Wp, pass: 34.8}
  - {at: Ampo, pass: 41.3}
  - {at: Almm, pass: 44.4}
  - {at: Alm, arr: 46}
- id: B2600
  series: '2600'
  stock: '2600'
  route:
  - {at: Alm, dep: 58}
  - {at: Almm, pass: 59.6}
  - {at: Ampo, pass: 62.7}
  - {at: Wp, pass: 69.2}
  - {at: Dmn, pass: 74.3}
  - {at: Assp, pass: 75.7}
  - {at: Asdm, pass: 76.7}
  - {at: Asd, arr: 79}
- id: D2600
  series: '2600'
  stock: '2600'
  route:
  - {at: Alm, dep: 28}
  - {at: Almm, pass: 29.6}
  - {at: Ampo, pass: 32.7}
  - {at: Wp, pass: 39.2}
  - {at: Dmn, pass: 44.3}
  - {at: Assp, pass: 45.7}
  - {at: Asdm, pass: 46.7}
  - {at: Asd, arr: 49}
- id: A2700
  series: '2700'
  stock: '2700'
  route:
  - {at: Hdr, dep: 24}
  - {at: Hdrz, arr: 28, dep: 30}
  - {at: Ana, arr: 37, dep: 37}
  - {at: Sgn, arr: 44, dep: 44}
  - {at: Hwd, arr: 53, dep: 53}
  - {at: Amrn, arr: 59, dep: 59}
  - {at: Amr, arr: 62, dep: 62}
  - {at: Hlo, pass: 65.9}
  - {at: Cas, arr: 71, dep: 71}
  - {at: Utg, pass: 74}
  - {at: Kma, pass: 77.5}
  - {at: Wm, pass: 79.5}
  - {at: Zzs, pass: 81.4}
  - {at: Kz, pass: 82.3}
  - {at: Zd, arr: 84, dep: 84}
  - {at: Ass, arr: 90, dep: 91}
  - {at: Asd, arr: 97, dep: 99}
  - {at: Asdm, pass: 103.9}
  - {at: Asa, arr: 107, dep: 107}
  - {at: Dvd, pass: 108.6}
  - {at: Asb, pass: 109.4}
  - {at: Ashd, pass: 110.3}
  - {at: Ac, pass: 111.7}
  - {at: Bkl, pass: 118.2}
  - {at: Mas, pass: 121}
  - {at: Utzl, pass: 123.9}
  - {at: Ut, arr: 125, dep: 128}
  - {at: Utvr, pass: 128.8}
  - {at: Utln, pass: 130}
  - {at: Htn, pass: 132.3}
  - {at: Htnc, pass: 133.5}
  - {at: Cl, pass: 138.4}
  - {at: Gdm, pass: 142.9}
  - {at: Zbm, pass: 147.8}
  - {at: Ht, arr: 155.5, dep: 158}
  - {at: Vg, pass: 160.5}
  - {at: Btl, pass: 165.6}
  - {at: Bet, pass: 171.7}
  - {at: Ehs, pass: 176.7}
  - {at: Ehv, arr: 178, dep: 181}
  - {at: Gp, pass: 184.6}
  - {at: Hze, pass: 187.3}
  - {at: Mz, pass: 193.7}
  - {at: Wt, arr: 199, dep: 199}
  - {at: Rm, arr: 212, dep: 214}
  - {at: Ec, pass: 222.1}
  - {at: Srn, pass: 224.9}
  - {at: Std, arr: 229, dep: 231}
  - {at: Lut, pass: 234}
  - {at: Bk, pass: 237.2}
  - {at: Bde, pass: 242.5}
  - {at: Mt, arr: 247}
- id: C2700
  series: '2700'
  stock: '2700'
  route:
  - {at: Hdr, dep: 54}
  - {at: Hdrz, arr: 58, dep: 60}
  - {at: Ana, arr: 67, dep: 67}
  - {at: Sgn, arr: 74, dep: 74}
  - {at: Hwd, arr: 83, dep: 83}
  - {at: Amrn, arr: 89, dep: 89}
  - {at: Amr, arr: 92, dep: 92}
  - {at: Hlo, pass: 95.9}
  - {at: Cas, arr: 101, dep: 101}
  - {at: Utg, pass: 104}
  - {at: Kma, pass: 107.5}
  - {at: Wm, pass: 109.5}
  - {at: Zzs, pass: 111.4}
  - {at: Kz, pass: 112.3}
  - {at: Zd, arr: 114, dep: 114}
  - {at: Ass, arr: 120, dep: 121}
  - {at: Asd, arr: 127, dep: 129}
  - {at: Asdm, pass: 133.9}
  - {at: Asa, arr: 137, dep: 137}
  - {at: Dvd, pass: 138.6}
  - {at: Asb, pass: 139.4}
  - {at: Ashd, pass: 140.3}
  - {at: Ac, pass: 141.7}
  - {at: Bkl, pass: 148.2}
  - {at: Mas, pass: 151}
  - {at: Utzl, pass: 153.9}
  - {at: Ut, arr: 155, dep: 158}
  - {at: Utvr, pass: 158.8}
  - {at: Utln, pass: 160}
  - {at: Htn, pass: 162.3}
  - {at: Htnc, pass: 163.5}
  - {at: Cl, pass: 168.4}
  - {at: Gdm, pass: 172.9}
  - {at: Zbm, pass: 177.8}
  - {at: Ht, arr: 185.5, dep: 188}
  - {at: Vg, pass: 190.5}
  - {at: Btl, pass: 195.6}
  - {at: Bet, pass: 201.7}
  - {at: Ehs, pass: 206.7}
  - {at: Ehv, arr: 208, dep: 211}
  - {at: Gp, pass: 214.6}
  - {at: Hze, pass: 217.3}
  - {at: Mz, pass: 223.7}
  - {at: Wt, arr: 229, dep: 229}
  - {at: Rm, arr: 242, dep: 244}
  - {at: Ec, pass: 252.1}
  - {at: Srn, pass: 254.9}
  - {at: Std, arr: 259, dep: 261}
  - {at: Lut, pass: 264}
  - {at: Bk, pass: 267.2}
  - {at: Bde, pass: 272.5}
  - {at: Mt, arr: 277}
- id: B2700
  series: '2700'
  stock: '2700'
  route:
  - {at: Mt, dep: 58}
  - {at: Bde, pass: 62.5}
  - {at: Bk, pass: 67.8}
  - {at: Lut, pass: 71}
  - {at: Std, arr: 74, dep: 76}
  - {at: Srn, pass: 80.1}
  - {at: Ec, pass: 82.9}
  - {at: Rm, arr: 91, dep: 93}
  - {at: Wt, arr: 106, dep: 106}
  - {at: Mz, pass: 111.3}
  - {at: Hze, pass: 117.7}
  - {at: Gp, pass: 120.4}
  - {at: Ehv, arr: 124, dep: 127}
  - {at: Ehs, pass: 128.3}
  - {at: Bet, pass: 133.3}
  - {at: Btl, pass: 139.4}
  - {at: Vg, pass: 144.5}
  - {at: Ht, arr: 147, dep: 149.5}
  - {at: Zbm, pass: 157.2}
  - {at: Gdm, pass: 162.1}
  - {at: Cl, pass: 166.6}
  - {at: Htnc, pass: 171.5}
  - {at: Htn, pass: 172.7}
  - {at: Utln, pass: 175}
  - {at: Utvr, pass: 176.2}
  - {at: Ut, arr: 177, dep: 180}
  - {at: Utzl, pass: 181.1}
  - {at: Mas, pass: 184}
  - {at: Bkl, pass: 186.8}
  - {at: Ac, pass: 193.3}
  - {at: Ashd, pass: 194.7}
  - {at: Asb, pass: 195.6}
  - {at: Dvd, pass: 196.4}
  - {at: Asa, arr: 198, dep: 198}
  - {at: Asdm, pass: 201.1}
  - {at: Asd, arr: 206, dep: 208}
  - {at: Ass, arr: 214, dep: 215}
  - {at: Zd, arr: 221, dep: 221}
  - {at: Kz, pass: 222.7}
  - {at: Zzs, pass: 223.6}
  - {at: Wm, pass: 225.5}
  - {at: Kma, pass: 227.5}
  - {at: Utg, pass: 231}
  - {at: Cas, arr: 234, dep: 234}
  - {at: Hlo, pass: 239.1}
  - {at: Amr, arr: 243, dep: 243}
  - {at: Amrn, arr: 246, dep: 246}
  - {at: Hwd, arr: 252, dep: 252}
  - {at: Sgn, arr: 261, dep: 261}
  - {at: Ana, arr: 268, dep: 268}
  - {at: Hdrz, arr: 275, dep: 277}
  - {at: Hdr, arr: 281}
- id: D2700
  series: '2700'
  stock: '2700'
  route:
  - {at: Mt, dep: 28}
  - {at: Bde, pass: 32.5}
  - {at: Bk, pass: 37.8}
  - {at: Lut, pass: 41}
  - {at: Std, arr: 44, dep: 46}
  - {at: Srn, pass: 50.1}
  - {at: Ec, pass: 52.9}
  - {at: Rm, arr: 61, dep: 63}
  - {at: Wt, arr: 76, dep: 76}
  - {at: Mz, pass: 81.3}
  - {at: Hze, pass: 87.7}
  - {at: Gp, pass: 90.4}
  - {at: Ehv, arr: 94, dep: 97}
  - {at: Ehs, pass: 98.3}
  - {at: Bet, pass: 103.3}
  - {at: Btl, pass: 109.4}
  - {at: Vg, pass: 114.5}
  - {at: Ht, arr: 117, dep: 119.5}
  - {at: Zbm, pass: 127.2}
  - {at: Gdm, pass: 132.1}
  - {at: Cl, pass: 136.6}
  - {at: Htnc, pass: 141.5}
  - {at: Htn, pass: 142.7}
  - {at: Utln, pass: 145}
  - {at: Utvr, pass: 146.2}
  - {at: Ut, arr: 147, dep: 150}
  - {at: Utzl, pass: 151.1}
  - {at: Mas, pass: 154}
  - {at: Bkl, pass: 156.8}
  - {at: Ac, pass: 163.3}
  - {at: Ashd, pass: 164.7}
  - {at: Asb, pass: 165.6}
  - {at: Dvd, pass: 166.4}
  - {at: Asa, arr: 168, dep: 168}
  - {at: Asdm, pass: 171.1}
  - {at: Asd, arr: 176, dep: 178}
  - {at: Ass, arr: 184, dep: 185}
  - {at: Zd, arr: 191, dep: 191}
  - {at: Kz, pass: 192.7}
  - {at: Zzs, pass: 193.6}
  - {at: Wm, pass: 195.5}
  - {at: Kma, pass: 197.5}
  - {at: Utg, pass: 201}
  - {at: Cas, arr: 204, dep: 204}
  - {at: Hlo, pass: 209.1}
  - {at: Amr, arr: 213, dep: 213}
  - {at: Amrn, arr: 216, dep: 216}
  - {at: Hwd, arr: 222, dep: 222}
  - {at: Sgn, arr: 231, dep: 231}
  - {at: Ana, arr: 238, dep: 238}
  - {at: Hdrz, arr: 245, dep: 247}
  - {at: Hdr, arr: 251}
- id: A2800
  series: '2800'
  stock: '2800'
  route:
  - {at: Rtd, dep: 41}
  - {at: Rtn, pass: 43.4}
  - {at: Rta, arr: 49, dep: 49}
  - {at: Cps, pass: 50.6}
  - {at: Nwk, pass: 52.6}
  - {at: Gd, arr: 59, dep: 60}
  - {at: Gdg, pass: 61.5}
  - {at: Wd, pass: 69.1}
  - {at: Vtn, pass: 73.7}
  - {at: Utt, pass: 75.2}
  - {at: Utlr, pass: 76.1}
  - {at: Ut, arr: 78}
- id: C2800
  series: '2800'
  stock: '2800'
  route:
  - {at: Rtd, dep: 11}
  - {at: Rtn, pass: 13.4}
  - {at: Rta, arr: 19, dep: 19}
  - {at: Cps, pass: 20.6}
  - {at: Nwk, pass: 22.6}
  - {at: Gd, arr: 29, dep: 30}
  - {at: Gdg, pass: 31.5}
  - {at: Wd, pass: 39.1}
  - {at: Vtn, pass: 43.7}
  - {at: Utt, pass: 45.2}
  - {at: Utlr, pass: 46.1}
  - {at: Ut, arr: 48}
- id: B2800
  series: '2800'
  stock: '2800'
  route:
  - {at: Ut, dep: 39}
  - {at: Utlr, pass: 40.9}
  - {at: Utt, pass: 41.8}
  - {at: Vtn, pass: 43.3}
  - {at: Wd, pass: 47.9}
  - {at: Gdg, pass: 55.5}
  - {at: Gd, arr: 57, dep: 58}
  - {at: Nwk, pass: 64.4}
  - {at: Cps, pass: 66.4}
  - {at: Rta, arr: 68, dep: 68}
  - {at: Rtn, pass: 73.6}
  - {at: Rtd, arr: 76}
- id: D2800
  series: '2800'
  stock: '2800'
  route:
  - {at: Ut, dep: 9}
  - {at: Utlr, pass: 10.9}
  - {at: Utt, pass: 11.8}
  - {at: Vtn, pass: 13.3}
  - {at: Wd, pass: 17.9}
  - {at: Gdg, pass: 25.5}
  - {at: Gd, arr: 27, dep: 28}
  - {at: Nwk, pass: 34.4}
  - {at: Cps, pass: 36.4}
  - {at: Rta, arr: 38, dep: 38}
  - {at: Rtn, pass: 43.6}
  - {at: Rtd, arr: 46}
- id: A3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Hdr, dep: 32}
  - {at: Hdrz, arr: 36, dep: 36}
  - {at: Ana, arr: 43, dep: 45}
  - {at: Sgn, arr: 51, dep: 51}
  - {at: Hwd, arr: 61, dep: 61}
  - {at: Amrn, arr: 66, dep: 66}
  - {at: Amr, arr: 69, dep: 72}
  - {at: Hlo, arr: 78, dep: 78}
  - {at: Cas, arr: 84, dep: 84}
  - {at: Utg, arr: 90, dep: 91}
  - {at: Kma, arr: 95, dep: 95}
  - {at: Wm, arr: 99, dep: 99}
  - {at: Zzs, arr: 103, dep: 103}
  - {at: Kz, arr: 106, dep: 106}
  - {at: Zd, arr: 110, dep: 110}
  - {at: Ass, arr: 117, dep: 117}
  - {at: Asd, arr: 122, dep: 125}
  - {at: Asdm, pass: 129.3}
  - {at: Asa, arr: 132, dep: 133}
  - {at: Dvd, pass: 134.7}
  - {at: Asb, pass: 135.5}
  - {at: Ashd, pass: 136.5}
  - {at: Ac, pass: 138}
  - {at: Bkl, pass: 144.8}
  - {at: Mas, pass: 147.7}
  - {at: Utzl, pass: 150.8}
  - {at: Ut, arr: 152, dep: 155}
  - {at: Utvr, pass: 156}
  - {at: Bnk, pass: 159.8}
  - {at: Db, arr: 163, dep: 163}
  - {at: Mrn, pass: 167.6}
  - {at: Klp, arr: 176, dep: 176}
  - {at: Ed, arr: 182, dep: 182}
  - {at: Wf, pass: 187.3}
  - {at: Otb, pass: 189.4}
  - {at: Ah, arr: 192, dep: 197}
  - {at: Ahz, pass: 200.2}
  - {at: Est, pass: 203.2}
  - {at: Nml, pass: 207.4}
  - {at: Nm, arr: 209}
- id: C3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Hdr, dep: 2}
  - {at: Hdrz, arr: 6, dep: 6}
  - {at: Ana, arr: 13, dep: 15}
  - {at: Sgn, arr: 21, dep: 21}
  - {at: Hwd, arr: 31, dep: 31}
  - {at: Amrn, arr: 36, dep: 36}
  - {at: Amr, arr: 39, dep: 42}
  - {at: Hlo, arr: 48, dep: 48}
  - {at: Cas, arr: 54, dep: 54}
  - {at: Utg, arr: 60, dep: 61}
  - {at: Kma, arr: 65, dep: 65}
  - {at: Wm, arr: 69, dep: 69}
  - {at: Zzs, arr: 73, dep: 73}
  - {at: Kz, arr: 76, dep: 76}
  - {at: Zd, arr: 80, dep: 80}
  - {at: Ass, arr: 87, dep: 87}
  - {at: Asd, arr: 92, dep: 95}
  - {at: Asdm, pass: 99.3}
  - {at: Asa, arr: 102, dep: 103}
  - {at: Dvd, pass: 104.7}
  - {at: Asb, pass: 105.5}
  - {at: Ashd, pass: 106.5}
  - {at: Ac, pass: 108}
  - {at: Bkl, pass: 114.8}
  - {at: Mas, pass: 117.7}
  - {at: Utzl, pass: 120.8}
  - {at: Ut, arr: 122, dep: 125}
  - {at: Utvr, pass: 126}
  - {at: Bnk, pass: 129.8}
  - {at: Db, arr: 133, dep: 133}
  - {at: Mrn, pass: 137.6}
  - {at: Klp, arr: 146, dep: 146}
  - {at: Ed, arr: 152, dep: 152}
  - {at: Wf, pass: 157.3}
  - {at: Otb, pass: 159.4}
  - {at: Ah, arr: 162, dep: 167}
  - {at: Ahz, pass: 170.2}
  - {at: Est, pass: 173.2}
  - {at: Nml, pass: 177.4}
  - {at: Nm, arr: 179}
- id: B3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Nm, dep: 6}
  - {at: Nml, pass: 7.6}
  - {at: Est, pass: 11.8}
  - {at: Ahz, pass: 14.8}
  - {at: Ah, arr: 18, dep: 23}
  - {at: Otb, pass: 25.6}
  - {at: Wf, pass: 27.7}
  - {at: Ed, arr: 33, dep: 33}
  - {at: Klp, arr: 39, dep: 39}
  - {at: Mrn, pass: 47.4}
  - {at: Db, arr: 52, dep: 52}
  - {at: Bnk, pass: 55.2}
  - {at: Utvr, pass: 59}
  - {at: Ut, arr: 60, dep: 63}
  - {at: Utzl, pass: 64.2}
  - {at: Mas, pass: 67.3}
  - {at: Bkl, pass: 70.2}
  - {at: Ac, pass: 77}
  - {at: Ashd, pass: 78.5}
  - {at: Asb, pass: 79.5}
  - {at: Dvd, pass: 80.3}
  - {at: Asa, arr: 82, dep: 83}
  - {at: Asdm, pass: 85.7}
  - {at: Asd, arr: 90, dep: 93}
  - {at: Ass, arr: 98, dep: 98}
  - {at: Zd, arr: 105, dep: 105}
  - {at: Kz, arr: 109, dep: 109}
  - {at: Zzs, arr: 112, dep: 112}
  - {at: Wm, arr: 116, dep: 116}
  - {at: Kma, arr: 120, dep: 120}
  - {at: Utg, arr: 124, dep: 125}
  - {at: Cas, arr: 131, dep: 131}
  - {at: Hlo, arr: 137, dep: 137}
  - {at: Amr, arr: 143, dep: 146}
  - {at: Amrn, arr: 149, dep: 149}
  - {at: Hwd, arr: 154, dep: 154}
  - {at: Sgn, arr: 164, dep: 164}
  - {at: Ana, arr: 170, dep: 172}
  - {at: Hdrz, arr: 179, dep: 179}
  - {at: Hdr, arr: 183}
- id: D3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Nm, dep: 36}
  - {at: Nml, pass: 37.6}
  - {at: Est, pass: 41.8}
  - {at: Ahz, pass: 44.8}
  - {at: Ah, arr: 48, dep: 53}
  - {at: Otb, pass: 55.6}
  - {at: Wf, pass: 57.7}
  - {at: Ed, arr: 63, dep: 63}
  - {at: Klp, arr: 69, dep: 69}
  - {at: Mrn, pass: 77.4}
  - {at: Db, arr: 82, dep: 82}
  - {at: Bnk, pass: 85.2}
  - {at: Utvr, pass: 89}
  - {at: Ut, arr: 90, dep: 93}
  - {at: Utzl, pass: 94.2}
  - {at: Mas, pass: 97.3}
  - {at: Bkl, pass: 100.2}
  - {at: Ac, pass: 107}
  - {at: Ashd, pass: 108.5}
  - {at: Asb, pass: 109.5}
  - {at: Dvd, pass: 110.3}
  - {at: Asa, arr: 112, dep: 113}
  - {at: Asdm, pass: 115.7}
  - {at: Asd, arr: 120, dep: 123}
  - {at: Ass, arr: 128, dep: 128}
  - {at: Zd, arr: 135, dep: 135}
  - {at: Kz, arr: 139, dep: 139}
  - {at: Zzs, arr: 142, dep: 142}
  - {at: Wm, arr: 146, dep: 146}
  - {at: Kma, arr: 150, dep: 150}
  - {at: Utg, arr: 154, dep: 155}
  - {at: Cas, arr: 161, dep: 161}
  - {at: Hlo, arr: 167, dep: 167}
  - {at: Amr, arr: 173, dep: 176}
  - {at: Amrn, arr: 179, dep: 179}
  - {at: Hwd, arr: 184, dep: 184}
  - {at: Sgn, arr: 194, dep: 194}
  - {at: Ana, arr: 200, dep: 202}
  - {at: Hdrz, arr: 209, dep: 209}
  - {at: Hdr, arr: 213}
- id: A30700
  series: '30700'
  stock: '30700'
  route:
  - {at: Ah, dep: 15}
  - {at: Ahp, arr: 17, dep: 17}
  - {at: Wtv, arr: 21, dep: 21}
  - {at: Dvn, arr: 25, dep: 25}
  - {at: Zv, arr: 29, dep: 30}
  - {at: Did, arr: 34, dep: 34}
  - {at: Wl, arr: 39, dep: 40}
  - {at: Dtch, arr: 44, dep: 44}
  - {at: Dtc, arr: 47}
- id: C30700
  series: '30700'
  stock: '30700'
  route:
  - {at: Ah, dep: 45}
  - {at: Ahp, arr: 47, dep: 47}
  - {at: Wtv, arr: 51, dep: 51}
  - {at: Dvn, arr: 55, dep: 55}
  - {at: Zv, arr: 59, dep: 60}
  - {at: Did, arr: 64, dep: 64}
  - {at: Wl, arr: 69, dep: 70}
  - {at: Dtch, arr: 74, dep: 74}
  - {at: Dtc, arr: 77}
- id: B30700
  series: '30700'
  stock: '30700'
  route:
  - {at: Dtc, dep: 55}
  - {at: Dtch, arr: 58, dep: 58}
  - {at: Wl, arr: 62, dep: 63}
  - {at: Did, arr: 68, dep: 68}
  - {at: Zv, arr: 72, dep: 73}
  - {at: Dvn, arr: 77, dep: 77}
  - {at: Wtv, arr: 81, dep: 81}
  - {at: Ahp, arr: 85, dep: 85}
  - {at: Ah, arr: 87}
- id: D30700
  series: '30700'
  stock: '30700'
  route:
  - {at: Dtc, dep: 25}
  - {at: Dtch, arr: 28, dep: 28}
  - {at: Wl, arr: 32, dep: 33}
  - {at: Did, arr: 38, dep: 38}
  - {at: Zv, arr: 42, dep: 43}
  - {at: Dvn, arr: 47, dep: 47}
  - {at: Wtv, arr: 51, dep: 51}
  - {at: Ahp, arr: 55, dep: 55}
  - {at: Ah, arr: 57}
- id: A30800
  series: '30800'
  stock: '30800'
  route:
  - {at: Apd, dep: 50}
  - {at: Apdm, arr: 53, dep: 53}
  - {at: Kbk, arr: 59, dep: 60}
  - {at: Vem, arr: 65, dep: 65}
  - {at: Zp, arr: 69, dep: 69}
  - {at: Vd, arr: 77, dep: 78}
  - {at: Rl, arr: 84, dep: 84}
  - {at: Ltv, arr: 92, dep: 93}
  - {at: Www, arr: 100, dep: 100}
  - {at: Ww, arr: 102.5}
- id: C30800
  series: '30800'
  stock: '30800'
  route:
  - {at: Apd, dep: 20}
  - {at: Apdm, arr: 23, dep: 23}
  - {at: Kbk, arr: 29, dep: 30}
  - {at: Vem, arr: 35, dep: 35}
  - {at: Zp, arr: 39, dep: 39}
  - {at: Vd, arr: 47, dep: 48}
  - {at: Rl, arr: 54, dep: 54}
  - {at: Ltv, arr: 62, dep: 63}
  - {at: Www, arr: 70, dep: 70}
  - {at: Ww, arr: 72.5}
- id: B30800
  series: '30800'
  stock: '30800'
  route:
  - {at: Ww, dep: 33}
  - {at: Www, arr: 35.5, dep: 35.5}
  - {at: Ltv, arr: 42.5, dep: 43.5}
  - {at: Rl, arr: 51.5, dep: 51.5}
  - {at: Vd, arr: 57.5, dep: 58.5}
  - {at: Zp, arr: 66.5, dep: 66.5}
  - {at: Vem, arr: 70.5, dep: 70.5}
  - {at: Kbk, arr: 75.5, dep: 76.5}
  - {at: Apdm, arr: 82.5, dep: 82.5}
  - {at: Apd, arr: 85.5}
- id: D30800
  series: '30800'
  stock: '30800'
  route:
  - {at: Ww, dep: 3}
  - {at: Www, arr: 5.5, dep: 5.5}
  - {at: Ltv, arr: 12.5, dep: 13.5}
  - {at: Rl, arr: 21.5, dep: 21.5}
  - {at: Vd, arr: 27.5, dep: 28.5}
  - {at: Zp, arr: 36.5, dep: 36.5}
  - {at: Vem, arr: 40.5, dep: 40.5}
  - {at: Kbk, arr: 45.5, dep: 46.5}
  - {at: Apdm, arr: 52.5, dep: 52.5}
  - {at: Apd, arr: 55.5}
- id: A30900
  series: '30900'
  stock: '30900'
  route:
  - {at: Ah, dep: 0}
  - {at: Ahp, arr: 3, dep: 3}
  - {at: Wtv, arr: 7, dep: 7}
  - {at: Dvn, arr: 11, dep: 11}
  - {at: Zv, arr: 15, dep: 16}
  - {at: Did, arr: 20, dep: 20}
  - {at: Wl, arr: 25, dep: 26}
  - {at: Dtch, arr: 29, dep: 29}
  - {at: Dtc, arr: 32, dep: 33}
  - {at: Gdr, arr: 38, dep: 38}
  - {at: Tbg, arr: 40, dep: 41}
  - {at: Vsv, arr: 48, dep: 48}
  - {at: Atn, arr: 55, dep: 56}
  - {at: Ww, arr: 65}
- id: C30900
  series: '30900'
  stock: '30900'
  route:
  - {at: Ah, dep: 30}
  - {at: Ahp, arr: 33, dep: 33}
  - {at: Wtv, arr: 37, dep: 37}
  - {at: Dvn, arr: 41, dep: 41}
  - {at: Zv, arr: 45, dep: 46}
  - {at: Did, arr: 50, dep: 50}
  - {at: Wl, arr: 55, dep: 56}
  - {at: Dtch, arr: 59, dep: 59}
  - {at: Dtc, arr: 62, dep: 63}
  - {at: Gdr, arr: 68, dep: 68}
  - {at: Tbg, arr: 70, dep: 71}
  - {at: Vsv, arr: 78, dep: 78}
  - {at: Atn, arr: 85, dep: 86}
  - {at: Ww, arr: 95}
- id: B30900
  series: '30900'
  stock: '30900'
  route:
  - {at: Ww, dep: 4}
  - {at: Atn, arr: 13, dep: 14}
  - {at: Vsv, arr: 21, dep: 21}
  - {at: Tbg, arr: 28, dep: 29}
  - {at: Gdr, arr: 31, dep: 31}
  - {at: Dtc, arr: 36, dep: 37}
  - {at: Dtch, arr: 40, dep: 40}
  - {at: Wl, arr: 43, dep: 44}
  - {at: Did, arr: 49, dep: 49}
  - {at: Zv, arr: 53, dep: 54}
  - {at: Dvn, arr: 58, dep: 58}
  - {at: Wtv, arr: 62, dep: 62}
  - {at: Ahp, arr: 66, dep: 66}
  - {at: Ah, arr: 69}
- id: D30900
  series: '30900'
  stock: '30900'
  route:
  - {at: Ww, dep: 34}
  - {at: Atn, arr: 43, dep: 44}
  - {at: Vsv, arr: 51, dep: 51}
  - {at: Tbg, arr: 58, dep: 59}
  - {at: Gdr, arr: 61, dep: 61}
  - {at: Dtc, arr: 66, dep: 67}
  - {at: Dtch, arr: 70, dep: 70}
  - {at: Wl, arr: 73, dep: 74}
  - {at: Did, arr: 79, dep: 79}
  - {at: Zv, arr: 83, dep: 84}
  - {at: Dvn, arr: 88, dep: 88}
  - {at: Wtv, arr: 92, dep: 92}
  - {at: Ahp, arr: 96, dep: 96}
  - {at: Ah, arr: 99}
- id: A3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Gvc, dep: 10}
  - {at: Laa, pass: 10.9}
  - {at: Gvm, pass: 12.6}
  - {at: Vst, pass: 16.9}
  - {at: Dvnk, pass: 19}
  - {at: Ledn, arr: 21, dep: 26}
  - {at: Ssh, pass: 29.7}
  - {at: Nvp, pass: 35.9}
  - {at: Hfd, pass: 39.2}
  - {at: Shl, arr: 42, dep: 44}
  - {at: Asdz, arr: 51, dep: 54}
  - {at: Rai, pass: 55.2}
  - {at: Asb, arr: 60, dep: 61}
  - {at: Ashd, pass: 62}
  - {at: Ac, pass: 63.4}
  - {at: Bkl, pass: 70.1}
  - {at: Mas, pass: 72.9}
  - {at: Utzl, pass: 75.8}
  - {at: Ut, arr: 77, dep: 82}
  - {at: Utvr, pass: 83}
  - {at: Bnk, pass: 86.8}
  - {at: Db, arr: 90, dep: 90}
  - {at: Mrn, pass: 94.6}
  - {at: Klp, arr: 103, dep: 103}
  - {at: Ed, arr: 109, dep: 109}
  - {at: Wf, pass: 114.3}
  - {at: Otb, pass: 116.4}
  - {at: Ah, arr: 119, dep: 124}
  - {at: Ahz, pass: 127.2}
  - {at: Est, pass: 130.2}
  - {at: Nml, pass: 134.4}
  - {at: Nm, arr: 136}
- id: C3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Gvc, dep: 40}
  - {at: Laa, pass: 40.9}
  - {at: Gvm, pass: 42.6}
  - {at: Vst, pass: 46.9}
  - {at: Dvnk, pass: 49}
  - {at: Ledn, arr: 51, dep: 56}
  - {at: Ssh, pass: 59.7}
  - {at: Nvp, pass: 65.9}
  - {at: Hfd, pass: 69.2}
  - {at: Shl, arr: 72, dep: 74}
  - {at: Asdz, arr: 81, dep: 84}
  - {at: Rai, pass: 85.2}
  - {at: Asb, arr: 90, dep: 91}
  - {at: Ashd, pass: 92}
  - {at: Ac, pass: 93.4}
  - {at: Bkl, pass: 100.1}
  - {at: Mas, pass: 102.9}
  - {at: Utzl, pass: 105.8}
  - {at: Ut, arr: 107, dep: 112}
  - {at: Utvr, pass: 113}
  - {at: Bnk, pass: 116.8}
  - {at: Db, arr: 120, dep: 120}
  - {at: Mrn, pass: 124.6}
  - {at: Klp, arr: 133, dep: 133}
  - {at: Ed, arr: 139, dep: 139}
  - {at: Wf, pass: 144.3}
  - {at: Otb, pass: 146.4}
  - {at: Ah, arr: 149, dep: 154}
  - {at: Ahz, pass: 157.2}
  - {at: Est, pass: 160.2}
  - {at: Nml, pass: 164.4}
  - {at: Nm, arr: 166}
- id: B3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Nm, dep: 39}
  - {at: Nml, pass: 40.6}
  - {at: Est, pass: 44.8}
  - {at: Ahz, pass: 47.8}
  - {at: Ah, arr: 51, dep: 56}
  - {at: Otb, pass: 58.6}
  - {at: Wf, pass: 60.7}
  - {at: Ed, arr: 66, dep: 66}
  - {at: Klp, arr: 72, dep: 72}
  - {at: Mrn, pass: 80.4}
  - {at: Db, arr: 85, dep: 85}
  - {at: Bnk, pass: 88.2}
  - {at: Utvr, pass: 92}
  - {at: Ut, arr: 93, dep: 98}
  - {at: Utzl, pass: 99.2}
  - {at: Mas, pass: 102.1}
  - {at: Bkl, pass: 104.9}
  - {at: Ac, pass: 111.6}
  - {at: Ashd, pass: 113}
  - {at: Asb, arr: 114, dep: 115}
  - {at: Rai, pass: 119.8}
  - {at: Asdz, arr: 121, dep: 124}
  - {at: Shl, arr: 131, dep: 133}
  - {at: Hfd, pass: 135.8}
  - {at: Nvp, pass: 139.1}
  - {at: Ssh, pass: 145.3}
  - {at: Ledn, arr: 149, dep: 154}
  - {at: Dvnk, pass: 156}
  - {at: Vst, pass: 158.1}
  - {at: Gvm, pass: 162.4}
  - {at: Laa, pass: 164.1}
  - {at: Gvc, arr: 165}
- id: D3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Nm, dep: 9}
  - {at: Nml, pass: 10.6}
  - {at: Est, pass: 14.8}
  - {at: Ahz, pass: 17.8}
  - {at: Ah, arr: 21, dep: 26}
  - {at: Otb, pass: 28.6}
  - {at: Wf, pass: 30.7}
  - {at: Ed, arr: 36, dep: 36}
  - {at: Klp, arr: 42, dep: 42}
  - {at: Mrn, pass: 50.4}
  - {at: Db, arr: 55, dep: 55}
  - {at: Bnk, pass: 58.2}
  - {at: Utvr, pass: 62}
  - {at: Ut, arr: 63, dep: 68}
  - {at: Utzl, pass: 69.2}
  - {at: Mas, pass: 72.1}
  - {at: Bkl, pass: 74.9}
  - {at: Ac, pass: 81.6}
  - {at: Ashd, pass: 83}
  - {at: Asb, arr: 84, dep: 85}
  - {at: Rai, pass: 89.8}
  - {at: Asdz, arr: 91, dep: 94}
  - {at: Shl, arr: 101, dep: 103}
  - {at: Hfd, pass: 105.8}
  - {at: Nvp, pass: 109.1}
  - {at: Ssh, pass: 115.3}
  - {at: Ledn, arr: 119, dep: 124}
  - {at: Dvnk, pass: 126}
  - {at: Vst, pass: 128.1}
  - {at: Gvm, pass: 132.4}
  - {at: Laa, pass: 134.1}
  - {at: Gvc, arr: 135}
- id: A31000
  series: '31000'
  stock: '31000'
  route:
  - {at: Aml, dep: 46}
  - {at: Vz, arr: 51, dep: 51}
  - {at: Da, arr: 56, dep: 56}
  - {at: Vhp, arr: 58, dep: 59}
  - {at: Mrb, arr: 64, dep: 64}
  - {at: Hdb, arr: 71}
- id: C31000
  series: '31000'
  stock: '31000'
  route:
  - {at: Aml, dep: 16}
  - {at: Vz, arr: 21, dep: 21}
  - {at: Da, arr: 26, dep: 26}
  - {at: Vhp, arr: 28, dep: 29}
  - {at: Mrb, arr: 34, dep: 34}
  - {at: Hdb, arr: 41}
- id: B31000
  series: '31000'
  stock: '31000'
  route:
  - {at: Hdb, dep: 9}
  - {at: Mrb, arr: 16, dep: 16}
  - {at: Vhp, arr: 21, dep: 22}
  - {at: Da, arr: 24, dep: 24}
  - {at: Vz, arr: 29, dep: 29}
  - {at: Aml, arr: 34}
- id: D31000
  series: '31000'
  stock: '31000'
  route:
  - {at: Hdb, dep: 39}
  - {at: Mrb, arr: 46, dep: 46}
  - {at: Vhp, arr: 51, dep: 52}
  - {at: Da, arr: 54, dep: 54}
  - {at: Vz, arr: 59, dep: 59}
  - {at: Aml, arr: 64}
- id: A31100
  series: '31100'
  stock: '31100'
  route:
  - {at: Tl, dep: 1}
  - {at: Ktr, arr: 10, dep: 10}
  - {at: Op, arr: 14, dep: 14}
  - {at: Hmn, arr: 17, dep: 17}
  - {at: Za, arr: 20, dep: 20}
  - {at: Est, arr: 29, dep: 30}
  - {at: Ahz, pass: 32.9}
  - {at: Ah, arr: 36}
- id: C31100
  series: '31100'
  stock: '31100'
  route:
  - {at: Tl, dep: 31}
  - {at: Ktr, arr: 40, dep: 40}
  - {at: Op, arr: 44, dep: 44}
  - {at: Hmn, arr: 47, dep: 47}
  - {at: Za, arr: 50, dep: 50}
  - {at: Est, arr: 59, dep: 60}
  - {at: Ahz, pass: 62.9}
  - {at: Ah, arr: 66}
- id: B31100
  series: '31100'
  stock: '31100'
  route:
  - {at: Ah, dep: 30}
  - {at: Ahz, pass: 33.1}
  - {at: Est, arr: 36, dep: 37}
  - {at: Za, arr: 46, dep: 46}
  - {at: Hmn, arr: 49, dep: 49}
  - {at: Op, arr: 52, dep: 52}
  - {at: Ktr, arr: 56, dep: 56}
  - {at: Tl, arr: 65}
- id: D31100
  series: '31100'
  stock: '31100'
  route:
  - {at: Ah, dep: 0}
  - {at: Ahz, pass: 3.1}
  - {at: Est, arr: 6, dep: 7}
  - {at: Za, arr: 16, dep: 16}
  - {at: Hmn, arr: 19, dep: 19}
  - {at: Op, arr: 22, dep: 22}
  - {at: Ktr, arr: 26, dep: 26}
  - {at: Tl, arr: 35}
- id: A31200
  series: '31200'
  stock: '31200'
  route:
  - {at: Zp, dep: 0}
  - {at: Lc, arr: 13, dep: 13}
  - {at: Go, arr: 21, dep: 22}
  - {at: Ddn, arr: 29, dep: 29}
  - {at: Hglg, arr: 32, dep: 32}
  - {at: Hgl, arr: 36, dep: 39}
  - {at: Hglo, arr: 42, dep: 42}
  - {at: Odz, arr: 49}
- id: C31200
  series: '31200'
  stock: '31200'
  route:
  - {at: Zp, dep: 30}
  - {at: Lc, arr: 43, dep: 43}
  - {at: Go, arr: 51, dep: 52}
  - {at: Ddn, arr: 59, dep: 59}
  - {at: Hglg, arr: 62, dep: 62}
  - {at: Hgl, arr: 66, dep: 69}
  - {at: Hglo, arr: 72, dep: 72}
  - {at: Odz, arr: 79}
- id: B31200
  series: '31200'
  stock: '31200'
  route:
  - {at: Odz, dep: 25}
  - {at: Hglo, arr: 32, dep: 32}
  - {at: Hgl, arr: 35, dep: 38}
  - {at: Hglg, arr: 42, dep: 42}
  - {at: Ddn, arr: 45, dep: 45}
  - {at: Go, arr: 52, dep: 53}
  - {at: Lc, arr: 61, dep: 61}
  - {at: Zp, arr: 74}
- id: D31200
  series: '31200'
  stock: '31200'
  route:
  - {at: Odz, dep: 55}
  - {at: Hglo, arr: 62, dep: 62}
  - {at: Hgl, arr: 65, dep: 68}
  - {at: Hglg, arr: 72, dep: 72}
  - {at: Ddn, arr: 75, dep: 75}
  - {at: Go, arr: 82, dep: 83}
  - {at: Lc, arr: 91, dep: 91}
  - {at: Zp, arr: 104}
- id: A31300
  series: '31300'
  stock: '31300'
  route:
  - {at: Amf, dep: 49}
  - {at: Hvl, arr: 54, dep: 54}
  - {at: Bnn, arr: 61, dep: 61}
  - {at: Bnc, arr: 65, dep: 66}
  - {at: Bnz, arr: 68, dep: 68}
  - {at: Ltn, arr: 73, dep: 74}
  - {at: Edc, arr: 80, dep: 80}
  - {at: Ed, arr: 85}
- id: C31300
  series: '31300'
  stock: '31300'
  route:
  - {at: Amf, dep: 19}
  - {at: Hvl, arr: 24, dep: 24}
  - {at: Bnn, arr: 31, dep: 31}
  - {at: Bnc, arr: 35, dep: 36}
  - {at: Bnz, arr: 38, dep: 38}
  - {at: Ltn, arr: 43, dep: 44}
  - {at: Edc, arr: 50, dep: 50}
  - {at: Ed, arr: 55}
- id: B31300
  series: '31300'
  stock: '31300'
  route:
  - {at: Ed, dep: 6}
  - {at: Edc, arr: 11, dep: 11}
  - {at: Ltn, arr: 17, dep: 18}
  - {at: Bnz, arr: 23, dep: 23}
  - {at: Bnc, arr: 25, dep: 26}
  - {at: Bnn, arr: 30, dep: 30}
  - {at: Hvl, arr: 37, dep: 37}
  - {at: Amf, arr: 42}
- id: D31300
  series: '31300'
  stock: '31300'
  route:
  - {at: Ed, dep: 36}
  - {at: Edc, arr: 41, dep: 41}
  - {at: Ltn, arr: 47, dep: 48}
  - {at: Bnz, arr: 53, dep: 53}
  - {at: Bnc, arr: 55, dep: 56}
  - {at: Bnn, arr: 60, dep: 60}
  - {at: Hvl, arr: 67, dep: 67}
  - {at: Amf, arr: 72}
- id: A3200
  series: '3200'
  stock: '3200'
  route:
  - {at: Rtd, dep: 28}
  - {at: Sdm, arr: 33, dep: 33}
  - {at: Dtcp, pass: 38.7}
  - {at: Dt, arr: 40, dep: 40}
  - {at: Rsw, pass: 43.8}
  - {at: Gvmw, pass: 45.3}
  - {at: Gv, arr: 47, dep: 49}
  - {at: Laa, arr: 51, dep: 51}
  - {at: Gvm, pass: 52.7}
  - {at: Vst, pass: 56.9}
  - {at: Dvnk, pass: 59}
  - {at: Ledn, arr: 61, dep: 63}
  - {at: Ssh, pass: 66.9}
  - {at: Nvp, pass: 73.5}
  - {at: Hfd, pass: 77}
  - {at: Shl, arr: 80, dep: 82}
  - {at: Asdz, arr: 88, dep: 92}
  - {at: Rai, pass: 93.2}
  - {at: Asb, arr: 98, dep: 98}
  - {at: Ashd, pass: 99.1}
  - {at: Ac, pass: 100.6}
  - {at: Bkl, pass: 107.6}
  - {at: Mas, pass: 110.6}
  - {at: Utzl, pass: 113.8}
  - {at: Ut, arr: 115, dep: 120}
  - {at: Utvr, pass: 120.8}
  - {at: Bnk, pass: 123.9}
  - {at: Db, pass: 126.4}
  - {at: Mrn, pass: 130.8}
  - {at: Klp, arr: 139, dep: 139}
  - {at: Ed, arr: 145, dep: 145}
  - {at: Wf, pass: 150.3}
  - {at: Otb, pass: 152.4}
  - {at: Ah, arr: 155}
- id: C3200
  series: '3200'
  stock: '3200'
  route:
  - {at: Rtd, dep: 58}
  - {at: Sdm, arr: 63, dep: 63}
  - {at: Dtcp, pass: 68.7}
  - {at: Dt, arr: 70, dep: 70}
  - {at: Rsw, pass: 73.8}
  - {at: Gvmw, pass: 75.3}
  - {at: Gv, arr: 77, dep: 79}
  - {at: Laa, arr: 81, dep: 81}
  - {at: Gvm, pass: 82.7}
  - {at: Vst, pass: 86.9}
  - {at: Dvnk, pass: 89}
  - {at: Ledn, arr: 91, dep: 93}
  - {at: Ssh, pass: 96.9}
  - {at: Nvp, pass: 103.5}
  - {at: Hfd, pass: 107}
  - {at: Shl, arr: 110, dep: 112}
  - {at: Asdz, arr: 118, dep: 122}
  - {at: Rai, pass: 123.2}
  - {at: Asb, arr: 128, dep: 128}
  - {at: Ashd, pass: 129.1}
  - {at: Ac, pass: 130.6}
  - {at: Bkl, pass: 137.6}
  - {at: Mas, pass: 140.6}
  - {at: Utzl, pass: 143.8}
  - {at: Ut, arr: 145, dep: 150}
  - {at: Utvr, pass: 150.8}
  - {at: Bnk, pass: 153.9}
  - {at: Db, pass: 156.4}
  - {at: Mrn, pass: 160.8}
  - {at: Klp, arr: 169, dep: 169}
  - {at: Ed, arr: 175, dep: 175}
  - {at: Wf, pass: 180.3}
  - {at: Otb, pass: 182.4}
  - {at: Ah, arr: 185}
- id: B3200
  series: '3200'
  stock: '3200'
  route:
  - {at: Ah, dep: 31}
  - {at: Otb, pass: 33.6}
  - {at: Wf, pass: 35.7}
  - {at: Ed, arr: 41, dep: 41}
  - {at: Klp, arr: 47, dep: 47}
  - {at: Mrn, pass: 55.2}
  - {at: Db, pass: 59.6}
  - {at: Bnk, pass: 62.1}
  - {at: Utvr, pass: 65.2}
  - {at: Ut, arr: 66, dep: 71}
  - {at: Utzl, pass: 72.2}
  - {at: Mas, pass: 75.4}
  - {at: Bkl, pass: 78.4}
  - {at: Ac, pass: 85.4}
  - {at: Ashd, pass: 86.9}
  - {at: Asb, arr: 88, dep: 88}
  - {at: Rai, pass: 92.8}
  - {at: Asdz, arr: 94, dep: 98}
  - {at: Shl, arr: 104, dep: 106}
  - {at: Hfd, pass: 109}
  - {at: Nvp, pass: 112.5}
  - {at: Ssh, pass: 119.1}
  - {at: Ledn, arr: 123, dep: 125}
  - {at: Dvnk, pass: 127}
  - {at: Vst, pass: 129.1}
  - {at: Gvm, pass: 133.3}
  - {at: Laa, arr: 135, dep: 135}
  - {at: Gv, arr: 137, dep: 139}
  - {at: Gvmw, pass: 140.7}
  - {at: Rsw, pass: 142.2}
  - {at: Dt, arr: 146, dep: 146}
  - {at: Dtcp, pass: 147.3}
  - {at: Sdm, arr: 153, dep: 153}
  - {at: Rtd, arr: 158}
- id: D3200
  series: '3200'
  stock: '3200'
  route:
  - {at: Ah, dep: 1}
  - {at: Otb, pass: 3.6}
  - {at: Wf, pass: 5.7}
  - {at: Ed, arr: 11, dep: 11}
  - {at: Klp, arr: 17, dep: 17}
  - {at: Mrn, pass: 25.2}
  - {at: Db, pass: 29.6}
  - {at: Bnk, pass: 32.1}
  - {at: Utvr, pass: 35.2}
  - {at: Ut, arr: 36, dep: 41}
  - {at: Utzl, pass: 42.2}
  - {at: Mas, pass: 45.4}
  - {at: Bkl, pass: 48.4}
  - {at: Ac, pass: 55.4}
  - {at: Ashd, pass: 56.9}
  - {at: Asb, arr: 58, dep: 58}
  - {at: Rai, pass: 62.8}
  - {at: Asdz, arr: 64, dep: 68}
  - {at: Shl, arr: 74, dep: 76}
  - {at: Hfd, pass: 79}
  - {at: Nvp, pass: 82.5}
  - {at: Ssh, pass: 89.1}
  - {at: Ledn, arr: 93, dep: 95}
  - {at: Dvnk, pass: 97}
  - {at: Vst, pass: 99.1}
  - {at: Gvm, pass: 103.3}
  - {at: Laa, arr: 105, dep: 105}
  - {at: Gv, arr: 107, dep: 109}
  - {at: Gvmw, pass: 110.7}
  - {at: Rsw, pass: 112.2}
  - {at: Dt, arr: 116, dep: 116}
  - {at: Dtcp, pass: 117.3}
  - {at: Sdm, arr: 123, dep: 123}
  - {at: Rtd, arr: 128}
- id: A32000
  series: '32000'
  stock: '32000'
  route:
  - {at: Krd, dep: 17}
  - {at: Cvm, arr: 20, dep: 20}
  - {at: Egh, arr: 22, dep: 22}
  - {at: Lg, arr: 25, dep: 25}
  - {at: Hrl, arr: 29, dep: 29}
  - {at: Hrlw, arr: 32, dep: 32}
  - {at: Vdl, arr: 35, dep: 35}
  - {at: Kmr, arr: 39, dep: 39}
  - {at: Sog, arr: 42, dep: 42}
  - {at: Vk, arr: 45, dep: 46}
  - {at: Sgl, arr: 49, dep: 49}
  - {at: Mes, arr: 52, dep: 52}
  - {at: Mtn, arr: 55, dep: 55}
  - {at: Mt, arr: 58, dep: 61}
  - {at: Mtr, arr: 64}
- id: C32000
  series: '32000'
  stock: '32000'
  route:
  - {at: Krd, dep: 47}
  - {at: Cvm, arr: 50, dep: 50}
  - {at: Egh, arr: 52, dep: 52}
  - {at: Lg, arr: 55, dep: 55}
  - {at: Hrl, arr: 59, dep: 59}
  - {at: Hrlw, arr: 62, dep: 62}
  - {at: Vdl, arr: 65, dep: 65}
  - {at: Kmr, arr: 69, dep: 69}
  - {at: Sog, arr: 72, dep: 72}
  - {at: Vk, arr: 75, dep: 76}
  - {at: Sgl, arr: 79, dep: 79}
  - {at: Mes, arr: 82, dep: 82}
  - {at: Mtn, arr: 85, dep: 85}
  - {at: Mt, arr: 88, dep: 91}
  - {at: Mtr, arr: 94}
- id: B32000
  series: '32000'
  stock: '32000'
  route:
  - {at: Mtr, dep: 23}
  - {at: Mt, arr: 26, dep: 29}
  - {at: Mtn, arr: 32, dep: 32}
  - {at: Mes, arr: 35, dep: 35}
  - {at: Sgl, arr: 38, dep: 38}
  - {at: Vk, arr: 41, dep: 42}
  - {at: Sog, arr: 45, dep: 45}
  - {at: Kmr, arr: 48, dep: 48}
  - {at: Vdl, arr: 52, dep: 52}
  - {at: Hrlw, arr: 55, dep: 55}
  - {at: Hrl, arr: 58, dep: 58}
  - {at: Lg, arr: 62, dep: 62}
  - {at: Egh, arr: 65, dep: 65}
  - {at: Cvm, arr: 67, dep: 67}
  - {at: Krd, arr: 70}
- id: D32000
  series: '32000'
  stock: '32000'
  route:
  - {at: Mtr, dep: 53}
  - {at: Mt, arr: 56, dep: 59}
  - {at: Mtn, arr: 62, dep: 62}
  - {at: Mes, arr: 65, dep: 65}
  - {at: Sgl, arr: 68, dep: 68}
  - {at: Vk, arr: 71, dep: 72}
  - {at: Sog, arr: 75, dep: 75}
  - {at: Kmr, arr: 78, dep: 78}
  - {at: Vdl, arr: 82, dep: 82}
  - {at: Hrlw, arr: 85, dep: 85}
  - {at: Hrl, arr: 88, dep: 88}
  - {at: Lg, arr: 92, dep: 92}
  - {at: Egh, arr: 95, dep: 95}
  - {at: Cvm, arr: 97, dep: 97}
  - {at: Krd, arr: 100}
- id: A32200
  series: '32200'
  stock: '32200'
  route:
  - {at: Nm, dep: 45}
  - {at: Nmh, arr: 48, dep: 49}
  - {at: Mmlh, arr: 54, dep: 54}
  - {at: Ck, arr: 58, dep: 58}
  - {at: Bmr, arr: 65, dep: 68}
  - {at: Vlb, arr: 73, dep: 74}
  - {at: Vry, arr: 80, dep: 81}
  - {at: Br, arr: 94, dep: 94}
  - {at: Vl, arr: 97, dep: 99}
  - {at: Tg, arr: 104, dep: 104}
  - {at: Rv, arr: 110, dep: 111}
  - {at: Sm, arr: 116, dep: 116}
  - {at: Rm, arr: 122}
- id: C32200
  series: '32200'
  stock: '32200'
  route:
  - {at: Nm, dep: 15}
  - {at: Nmh, arr: 18, dep: 19}
  - {at: Mmlh, arr: 24, dep: 24}
  - {at: Ck, arr: 28, dep: 28}
  - {at: Bmr, arr: 35, dep: 38}
  - {at: Vlb, arr: 43, dep: 44}
  - {at: Vry, arr: 50, dep: 51}
  - {at: Br, arr: 64, dep: 64}
  - {at: Vl, arr: 67, dep: 69}
  - {at: Tg, arr: 74, dep: 74}
  - {at: Rv, arr: 80, dep: 81}
  - {at: Sm, arr: 86, dep: 86}
  - {at: Rm, arr: 92}
- id: B32200
  series: '32200'
  stock: '32200'
  route:
  - {at: Rm, dep: 45}
  - {at: Sm, arr: 51, dep: 51}
  - {at: Rv, arr: 56, dep: 57}
  - {at: Tg, arr: 63, dep: 63}
  - {at: Vl, arr: 68, dep: 70}
  - {at: Br, arr: 73, dep: 73}
  - {at: Vry, arr: 86, dep: 87}
  - {at: Vlb, arr: 93, dep: 94}
  - {at: Bmr, arr: 99, dep: 102}
  - {at: Ck, arr: 109, dep: 109}
  - {at: Mmlh, arr: 113, dep: 113}
  - {at: Nmh, arr: 118, dep: 119}
  - {at: Nm, arr: 122}
- id: D32200
  series: '32200'
  stock: '32200'
  route:
  - {at: Rm, dep: 15}
  - {at: Sm, arr: 21, dep: 21}
  - {at: Rv, arr: 26, dep: 27}
  - {at: Tg, arr: 33, dep: 33}
  - {at: Vl, arr: 38, dep: 40}
  - {at: Br, arr: 43, dep: 43}
  - {at: Vry, arr: 56, dep: 57}
  - {at: Vlb, arr: 63, dep: 64}
  - {at: Bmr, arr: 69, dep: 72}
  - {at: Ck, arr: 79, dep: 79}
  - {at: Mmlh, arr: 83, dep: 83}
  - {at: Nmh, arr: 88, dep: 89}
  - {at: Nm, arr: 92}
- id: A32400
  series: '32400'
  stock: '32400'
  route:
  - {at: Rm, dep: 19}
  - {at: Ec, arr: 28, dep: 28}
  - {at: Srn, arr: 32, dep: 32}
  - {at: Std, arr: 37, dep: 44}
  - {at: Lut, arr: 48, dep: 49}
  - {at: Bk, arr: 52.5, dep: 52.5}
  - {at: Bde, arr: 58, dep: 58.5}
  - {at: Mt, arr: 63.5, dep: 66}
  - {at: Mtr, arr: 69}
- id: C32400
  series: '32400'
  stock: '32400'
  route:
  - {at: Rm, dep: 49}
  - {at: Ec, arr: 58, dep: 58}
  - {at: Srn, arr: 62, dep: 62}
  - {at: Std, arr: 67, dep: 74}
  - {at: Lut, arr: 78, dep: 79}
  - {at: Bk, arr: 82.5, dep: 82.5}
  - {at: Bde, arr: 88, dep: 88.5}
  - {at: Mt, arr: 93.5, dep: 96}
  - {at: Mtr, arr: 99}
- id: B32400
  series: '32400'
  stock: '32400'
  route:
  - {at: Mtr, dep: 30}
  - {at: Mt, arr: 33, dep: 35.5}
  - {at: Bde, arr: 40.5, dep: 41}
  - {at: Bk, arr: 46.5, dep: 46.5}
  - {at: Lut, arr: 50, dep: 51}
  - {at: Std, arr: 55, dep: 62}
  - {at: Srn, arr: 67, dep: 67}
  - {at: Ec, arr: 71, dep: 71}
  - {at: Rm, arr: 80}
- id: D32400
  series: '32400'
  stock: '32400'
  route:
  - {at: Mtr, dep: 0}
  - {at: Mt, arr: 3, dep: 5.5}
  - {at: Bde, arr: 10.5, dep: 11}
  - {at: Bk, arr: 16.5, dep: 16.5}
  - {at: Lut, arr: 20, dep: 21}
  - {at: Std, arr: 25, dep: 32}
  - {at: Srn, arr: 37, dep: 37}
  - {at: Ec, arr: 41, dep: 41}
  - {at: Rm, arr: 50}
- id: A32500
  series: '32500'
  stock: '32500'
  route:
  - {at: Std, dep: 3}
  - {at: Gln, arr: 7, dep: 7}
  - {at: Sbk, arr: 10, dep: 10}
  - {at: Sn, arr: 12, dep: 12}
  - {at: Nh, arr: 15, dep: 15}
  - {at: Hb, arr: 19, dep: 19}
  - {at: Hrl, arr: 23}
- id: C32500
  series: '32500'
  stock: '32500'
  route:
  - {at: Std, dep: 33}
  - {at: Gln, arr: 37, dep: 37}
  - {at: Sbk, arr: 40, dep: 40}
  - {at: Sn, arr: 42, dep: 42}
  - {at: Nh, arr: 45, dep: 45}
  - {at: Hb, arr: 49, dep: 49}
  - {at: Hrl, arr: 53}
- id: B32500
  series: '32500'
  stock: '32500'
  route:
  - {at: Hrl, dep: 59}
  - {at: Hb, arr: 63, dep: 63}
  - {at: Nh, arr: 67, dep: 67}
  - {at: Sn, arr: 70, dep: 70}
  - {at: Sbk, arr: 72, dep: 72}
  - {at: Gln, arr: 75, dep: 75}
  - {at: Std, arr: 79}
- id: D32500
  series: '32500'
  stock: '32500'
  route:
  - {at: Hrl, dep: 29}
  - {at: Hb, arr: 33, dep: 33}
  - {at: Nh, arr: 37, dep: 37}
  - {at: Sn, arr: 40, dep: 40}
  - {at: Sbk, arr: 42, dep: 42}
  - {at: Gln, arr: 45, dep: 45}
  - {at: Std, arr: 49}
- id: A3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Zl, dep: 47}
  - {at: Wh, arr: 58, dep: 58}
  - {at: Ost, arr: 64, dep: 64}
  - {at: Dv, arr: 71, dep: 72}
  - {at: Zp, arr: 84, dep: 85}
  - {at: Bmn, pass: 89.8}
  - {at: Dr, arr: 94, dep: 94.5}
  - {at: Rh, pass: 99.1}
  - {at: Vp, pass: 101.9}
  - {at: Ahpr, pass: 103.8}
  - {at: Ahp, pass: 105}
  - {at: Ah, arr: 106, dep: 110}
  - {at: Ahz, pass: 113.2}
  - {at: Est, pass: 116.2}
  - {at: Nml, pass: 120.4}
  - {at: Nm, arr: 122, dep: 125}
  - {at: Nmgo, pass: 126.7}
  - {at: Nmd, pass: 127.9}
  - {at: Wc, pass: 130.8}
  - {at: Rvs, pass: 135.1}
  - {at: O, arr: 140, dep: 141}
  - {at: Ow, pass: 142.3}
  - {at: Rs, pass: 149.2}
  - {at: Hto, pass: 151.7}
  - {at: Ht, arr: 153, dep: 157}
  - {at: Tb, arr: 172, dep: 174}
  - {at: Tbu, pass: 175.3}
  - {at: Tbr, pass: 177.6}
  - {at: Gz, pass: 180.3}
  - {at: Bd, arr: 186, dep: 191}
  - {at: Etn, arr: 199, dep: 199}
  - {at: Rsd, arr: 209, dep: 210.5}
  - {at: Bgn, arr: 220.5, dep: 220.5}
  - {at: Rb, arr: 230.5, dep: 230.5}
  - {at: Kbd, arr: 234.5, dep: 234.5}
  - {at: Krg, arr: 240.5, dep: 240.5}
  - {at: Bzl, arr: 246.5, dep: 246.5}
  - {at: Gs, arr: 251.5, dep: 251.5}
  - {at: Arn, arr: 261.5, dep: 261.5}
  - {at: Mdb, arr: 267.5, dep: 267.5}
  - {at: Vss, arr: 271.5, dep: 271.5}
  - {at: Vs, arr: 274.5}
- id: C3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Zl, dep: 17}
  - {at: Wh, arr: 28, dep: 28}
  - {at: Ost, arr: 34, dep: 34}
  - {at: Dv, arr: 41, dep: 42}
  - {at: Zp, arr: 54, dep: 55}
  - {at: Bmn, pass: 59.8}
  - {at: Dr, arr: 64, dep: 64.5}
  - {at: Rh, pass: 69.1}
  - {at: Vp, pass: 71.9}
  - {at: Ahpr, pass: 73.8}
  - {at: Ahp, pass: 75}
  - {at: Ah, arr: 76, dep: 80}
  - {at: Ahz, pass: 83.2}
  - {at: Est, pass: 86.2}
  - {at: Nml, pass: 90.4}
  - {at: Nm, arr: 92, dep: 95}
  - {at: Nmgo, pass: 96.7}
  - {at: Nmd, pass: 97.9}
  - {at: Wc, pass: 100.8}
  - {at: Rvs, pass: 105.1}
  - {at: O, arr: 110, dep: 111}
  - {at: Ow, pass: 112.3}
  - {at: Rs, pass: 119.2}
  - {at: Hto, pass: 121.7}
  - {at: Ht, arr: 123, dep: 127}
  - {at: Tb, arr: 142, dep: 144}
  - {at: Tbu, pass: 145.3}
  - {at: Tbr, pass: 147.6}
  - {at: Gz, pass: 150.3}
  - {at: Bd, arr: 156, dep: 161}
  - {at: Etn, arr: 169, dep: 169}
  - {at: Rsd, arr: 179, dep: 180.5}
  - {at: Bgn, arr: 190.5, dep: 190.5}
  - {at: Rb, arr: 200.5, dep: 200.5}
  - {at: Kbd, arr: 204.5, dep: 204.5}
  - {at: Krg, arr: 210.5, dep: 210.5}
  - {at: Bzl, arr: 216.5, dep: 216.5}
  - {at: Gs, arr: 221.5, dep: 221.5}
  - {at: Arn, arr: 231.5, dep: 231.5}
  - {at: Mdb, arr: 237.5, dep: 237.5}
  - {at: Vss, arr: 241.5, dep: 241.5}
  - {at: Vs, arr: 244.5}
- id: B3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Vs, dep: 48}
  - {at: Vss, arr: 51, dep: 51}
  - {at: Mdb, arr: 55, dep: 55}
  - {at: Arn, arr: 61, dep: 61}
  - {at: Gs, arr: 71, dep: 71}
  - {at: Bzl, arr: 76, dep: 76}
  - {at: Krg, arr: 82, dep: 82}
  - {at: Kbd, arr: 88, dep: 88}
  - {at: Rb, arr: 92, dep: 92}
  - {at: Bgn, arr: 102, dep: 102}
  - {at: Rsd, arr: 112, dep: 113.5}
  - {at: Etn, arr: 123.5, dep: 123.5}
  - {at: Bd, arr: 131.5, dep: 136.5}
  - {at: Gz, pass: 142.2}
  - {at: Tbr, pass: 144.9}
  - {at: Tbu, pass: 147.2}
  - {at: Tb, arr: 148.5, dep: 150.5}
  - {at: Ht, arr: 165.5, dep: 169.5}
  - {at: Hto, pass: 170.8}
  - {at: Rs, pass: 173.3}
  - {at: Ow, pass: 180.2}
  - {at: O, arr: 181.5, dep: 182.5}
  - {at: Rvs, pass: 187.4}
  - {at: Wc, pass: 191.7}
  - {at: Nmd, pass: 194.6}
  - {at: Nmgo, pass: 195.8}
  - {at: Nm, arr: 197.5, dep: 200.5}
  - {at: Nml, pass: 202.1}
  - {at: Est, pass: 206.3}
  - {at: Ahz, pass: 209.3}
  - {at: Ah, arr: 212.5, dep: 216.5}
  - {at: Ahp, pass: 217.5}
  - {at: Ahpr, pass: 218.7}
  - {at: Vp, pass: 220.6}
  - {at: Rh, pass: 223.4}
  - {at: Dr, arr: 228, dep: 228.5}
  - {at: Bmn, pass: 232.7}
  - {at: Zp, arr: 237.5, dep: 238.5}
  - {at: Dv, arr: 250.5, dep: 251.5}
  - {at: Ost, arr: 258.5, dep: 258.5}
  - {at: Wh, arr: 264.5, dep: 264.5}
  - {at: Zl, arr: 275.5}
- id: D3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Vs, dep: 18}
  - {at: Vss, arr: 21, dep: 21}
  - {at: Mdb, arr: 25, dep: 25}
  - {at: Arn, arr: 31, dep: 31}
  - {at: Gs, arr: 41, dep: 41}
  - {at: Bzl, arr: 46, dep: 46}
  - {at: Krg, arr: 52, dep: 52}
  - {at: Kbd, arr: 58, dep: 58}
  - {at: Rb, arr: 62, dep: 62}
  - {at: Bgn, arr: 72, dep: 72}
  - {at: Rsd, arr: 82, dep: 83.5}
  - {at: Etn, arr: 93.5, dep: 93.5}
  - {at: Bd, arr: 101.5, dep: 106.5}
  - {at: Gz, pass: 112.2}
  - {at: Tbr, pass: 114.9}
  - {at: Tbu, pass: 117.2}
  - {at: Tb, arr: 118.5, dep: 120.5}
  - {at: Ht, arr: 135.5, dep: 139.5}
  - {at: Hto, pass: 140.8}
  - {at: Rs, pass: 143.3}
  - {at: Ow, pass: 150.2}
  - {at: O, arr: 151.5, dep: 152.5}
  - {at: Rvs, pass: 157.4}
  - {at: Wc, pass: 161.7}
  - {at: Nmd, pass: 164.6}
  - {at: Nmgo, pass: 165.8}
  - {at: Nm, arr: 167.5, dep: 170.5}
  - {at: Nml, pass: 172.1}
  - {at: Est, pass: 176.3}
  - {at: Ahz, pass: 179.3}
  - {at: Ah, arr: 182.5, dep: 186.5}
  - {at: Ahp, pass: 187.5}
  - {at: Ahpr, pass: 188.7}
  - {at: Vp, pass: 190.6}
  - {at: Rh, pass: 193.4}
  - {at: Dr, arr: 198, dep: 198.5}
  - {at: Bmn, pass: 202.7}
  - {at: Zp, arr: 207.5, dep: 208.5}
  - {at: Dv, arr: 220.5, dep: 221.5}
  - {at: Ost, arr: 228.5, dep: 228.5}
  - {at: Wh, arr: 234.5, dep: 234.5}
  - {at: Zl, arr: 245.5}
- id: A37000
  series: '37000'
  stock: '37000'
  route:
  - {at: Lw, dep: 23}
  - {at: Mg, arr: 30, dep: 31}
  - {at: Sknd, arr: 39, dep: 39}
  - {at: Sk, arr: 42}
- id: B37000
  series: '37000'
  stock: '37000'
  route:
  - {at: Sk, dep: 49}
  - {at: Sknd, arr: 52, dep: 52}
  - {at: Mg, arr: 60, dep: 61}
  - {at: Lw, arr: 68}
- id: A37100
  series: '37100'
  stock: '37100'
  route:
  - {at: Lw, dep: 27}
  - {at: Mg, arr: 34, dep: 35}
  - {at: Sknd, arr: 43, dep: 44}
  - {at: Sk, arr: 47, dep: 51}
  - {at: Ijt, arr: 54, dep: 54}
  - {at: Wk, arr: 64, dep: 64}
  - {at: Hnp, arr: 68, dep: 68}
  - {at: Kmw, arr: 73, dep: 73}
  - {at: Stv, arr: 78}
- id: C37100
  series: '37100'
  stock: '37100'
  route:
  - {at: Lw, dep: 57}
  - {at: Mg, arr: 64, dep: 65}
  - {at: Sknd, arr: 73, dep: 74}
  - {at: Sk, arr: 77, dep: 81}
  - {at: Ijt, arr: 84, dep: 84}
  - {at: Wk, arr: 94, dep: 94}
  - {at: Hnp, arr: 98, dep: 98}
  - {at: Kmw, arr: 103, dep: 103}
  - {at: Stv, arr: 108}
- id: B37100
  series: '37100'
  stock: '37100'
  route:
  - {at: Stv, dep: 56}
  - {at: Kmw, arr: 61, dep: 61}
  - {at: Hnp, arr: 66, dep: 66}
  - {at: Wk, arr: 70, dep: 70}
  - {at: Ijt, arr: 80, dep: 80}
  - {at: Sk, arr: 83, dep: 87}
  - {at: Sknd, arr: 90, dep: 91}
  - {at: Mg, arr: 99, dep: 100}
  - {at: Lw, arr: 107}
- id: D37100
  series: '37100'
  stock: '37100'
  route:
  - {at: Stv, dep: 26}
  - {at: Kmw, arr: 31, dep: 31}
  - {at: Hnp, arr: 36, dep: 36}
  - {at: Wk, arr: 40, dep: 40}
  - {at: Ijt, arr: 50, dep: 50}
  - {at: Sk, arr: 53, dep: 57}
  - {at: Sknd, arr: 60, dep: 61}
  - {at: Mg, arr: 69, dep: 70}
  - {at: Lw, arr: 77}
- id: A37200
  series: '37200'
  stock: '37200'
  route:
  - {at: Lw, dep: 51}
  - {at: Dei, arr: 55, dep: 55}
  - {at: Drp, arr: 60, dep: 61}
  - {at: Fn, arr: 66, dep: 67}
  - {at: Hlg, arr: 74, dep: 75}
  - {at: Hlgh, arr: 78}
- id: C37200
  series: '37200'
  stock: '37200'
  route:
  - {at: Lw, dep: 21}
  - {at: Dei, arr: 25, dep: 25}
  - {at: Drp, arr: 30, dep: 31}
  - {at: Fn, arr: 36, dep: 37}
  - {at: Hlg, arr: 44, dep: 45}
  - {at: Hlgh, arr: 48}
- id: B37200
  series: '37200'
  stock: '37200'
  route:
  - {at: Hlgh, dep: 27}
  - {at: Hlg, arr: 30, dep: 31}
  - {at: Fn, arr: 38, dep: 39}
  - {at: Drp, arr: 44, dep: 45}
  - {at: Dei, arr: 50, dep: 50}
  - {at: Lw, arr: 54}
- id: D37200
  series: '37200'
  stock: '37200'
  route:
  - {at: Hlgh, dep: 57}
  - {at: Hlg, arr: 60, dep: 61}
  - {at: Fn, arr: 68, dep: 69}
  - {at: Drp, arr: 74, dep: 75}
  - {at: Dei, arr: 80, dep: 80}
  - {at: Lw, arr: 84}
- id: A37300
  series: '37300'
  stock: '37300'
  route:
  - {at: Gerp, dep: 56}
  - {at: Gn, arr: 59, dep: 60}
  - {at: Zh, arr: 70, dep: 70}
  - {at: Gk, pass: 73}
  - {at: Bp, arr: 78, dep: 78}
  - {at: Dwe, pass: 83.5}
  - {at: Fwd, arr: 86, dep: 86}
  - {at: Hdg, pass: 88.6}
  - {at: Lwc, pass: 92.8}
  - {at: Lw, arr: 95}
- id: C37300
  series: '37300'
  stock: '37300'
  route:
  - {at: Gerp, dep: 26}
  - {at: Gn, arr: 29, dep: 30}
  - {at: Zh, arr: 40, dep: 40}
  - {at: Gk, pass: 43}
  - {at: Bp, arr: 48, dep: 48}
  - {at: Dwe, pass: 53.5}
  - {at: Fwd, arr: 56, dep: 56}
  - {at: Hdg, pass: 58.6}
  - {at: Lwc, pass: 62.8}
  - {at: Lw, arr: 65}
- id: B37300
  series: '37300'
  stock: '37300'
  route:
  - {at: Lw, dep: 57}
  - {at: Lwc, pass: 59.2}
  - {at: Hdg, pass: 63.4}
  - {at: Fwd, arr: 66, dep: 66}
  - {at: Dwe, pass: 68.5}
  - {at: Bp, arr: 74, dep: 74}
  - {at: Gk, pass: 79}
  - {at: Zh, arr: 82, dep: 82}
  - {at: Gn, arr: 92, dep: 93}
  - {at: Gerp, arr: 96}
- id: D37300
  series: '37300'
  stock: '37300'
  route:
  - {at: Lw, dep: 27}
  - {at: Lwc, pass: 29.2}
  - {at: Hdg, pass: 33.4}
  - {at: Fwd, arr: 36, dep: 36}
  - {at: Dwe, pass: 38.5}
  - {at: Bp, arr: 44, dep: 44}
  - {at: Gk, pass: 49}
  - {at: Zh, arr: 52, dep: 52}
  - {at: Gn, arr: 62, dep: 63}
  - {at: Gerp, arr: 66}
- id: A37400
  series: '37400'
  stock: '37400'
  route:
  - {at: Gerp, dep: 35}
  - {at: Gn, arr: 38, dep: 38}
  - {at: Zh, arr: 46, dep: 46}
  - {at: Gk, arr: 52, dep: 52}
  - {at: Bp, arr: 59, dep: 59}
  - {at: Dwe, arr: 65, dep: 65}
  - {at: Fwd, arr: 68, dep: 69}
  - {at: Hdg, arr: 73, dep: 73}
  - {at: Lwc, arr: 79, dep: 79}
  - {at: Lw, arr: 85}
- id: C37400
  series: '37400'
  stock: '37400'
  route:
  - {at: Gerp, dep: 5}
  - {at: Gn, arr: 8, dep: 8}
  - {at: Zh, arr: 16, dep: 16}
  - {at: Gk, arr: 22, dep: 22}
  - {at: Bp, arr: 29, dep: 29}
  - {at: Dwe, arr: 35, dep: 35}
  - {at: Fwd, arr: 38, dep: 39}
  - {at: Hdg, arr: 43, dep: 43}
  - {at: Lwc, arr: 49, dep: 49}
  - {at: Lw, arr: 55}
- id: B37400
  series: '37400'
  stock: '37400'
  route:
  - {at: Lw, dep: 39}
  - {at: Lwc, arr: 45, dep: 45}
  - {at: Hdg, arr: 51, dep: 51}
  - {at: Fwd, arr: 55, dep: 56}
  - {at: Dwe, arr: 59, dep: 59}
  - {at: Bp, arr: 65, dep: 65}
  - {at: Gk, arr: 72, dep: 72}
  - {at: Zh, arr: 78, dep: 78}
  - {at: Gn, arr: 86, dep: 86}
  - {at: Gerp, arr: 89}
- id: D37400
  series: '37400'
  stock: '37400'
  route:
  - {at: Lw, dep: 9}
  - {at: Lwc, arr: 15, dep: 15}
  - {at: Hdg, arr: 21, dep: 21}
  - {at: Fwd, arr: 25, dep: 26}
  - {at: Dwe, arr: 29, dep: 29}
  - {at: Bp, arr: 35, dep: 35}
  - {at: Gk, arr: 42, dep: 42}
  - {at: Zh, arr: 48, dep: 48}
  - {at: Gn, arr: 56, dep: 56}
  - {at: Gerp, arr: 59}
- id: A37600
  series: '37600'
  stock: '37600'
  route:
  - {at: Nsch, dep: 22}
  - {at: Ws, arr: 31, dep: 31}
  - {at: Sda, arr: 36, dep: 37}
  - {at: Zb, arr: 43, dep: 43}
  - {at: Hgz, arr: 48, dep: 48}
  - {at: Mth, arr: 51, dep: 51}
  - {at: Kw, arr: 53, dep: 53}
  - {at: Gerp, arr: 62, dep: 62}
  - {at: Gn, arr: 65, dep: 69}
  - {at: Gnn, arr: 73, dep: 76}
  - {at: Swd, arr: 82, dep: 82}
  - {at: Wsm, arr: 87, dep: 88}
  - {at: Bf, arr: 92, dep: 93}
  - {at: Wfm, arr: 98, dep: 98}
  - {at: Ust, arr: 102, dep: 103}
  - {at: Uhz, arr: 108, dep: 108}
  - {at: Uhm, arr: 112, dep: 113}
  - {at: Rd, arr: 117, dep: 117}
  - {at: Eem, arr: 125}
- id: C37600
  series: '37600'
  stock: '37600'
  route:
  - {at: Nsch, dep: 52}
  - {at: Ws, arr: 61, dep: 61}
  - {at: Sda, arr: 66, dep: 67}
  - {at: Zb, arr: 73, dep: 73}
  - {at: Hgz, arr: 78, dep: 78}
  - {at: Mth, arr: 81, dep: 81}
  - {at: Kw, arr: 83, dep: 83}
  - {at: Gerp, arr: 92, dep: 92}
  - {at: Gn, arr: 95, dep: 99}
  - {at: Gnn, arr: 103, dep: 106}
  - {at: Swd, arr: 112, dep: 112}
  - {at: Wsm, arr: 117, dep: 118}
  - {at: Bf, arr: 122, dep: 123}
  - {at: Wfm, arr: 128, dep: 128}
  - {at: Ust, arr: 132, dep: 133}
  - {at: Uhz, arr: 138, dep: 138}
  - {at: Uhm, arr: 142, dep: 143}
  - {at: Rd, arr: 147, dep: 147}
  - {at: Eem, arr: 155}
- id: B37600
  series: '37600'
  stock: '37600'
  route:
  - {at: Eem, dep: 20}
  - {at: Rd, arr: 28, dep: 28}
  - {at: Uhm, arr: 32, dep: 33}
  - {at: Uhz, arr: 37, dep: 37}
  - {at: Ust, arr: 42, dep: 43}
  - {at: Wfm, arr: 47, dep: 47}
  - {at: Bf, arr: 52, dep: 53}
  - {at: Wsm, arr: 57, dep: 58}
  - {at: Swd, arr: 63, dep: 63}
  - {at: Gnn, arr: 69, dep: 72}
  - {at: Gn, arr: 76, dep: 80}
  - {at: Gerp, arr: 83, dep: 83}
  - {at: Kw, arr: 92, dep: 92}
  - {at: Mth, arr: 94, dep: 94}
  - {at: Hgz, arr: 97, dep: 97}
  - {at: Zb, arr: 102, dep: 102}
  - {at: Sda, arr: 108, dep: 109}
  - {at: Ws, arr: 114, dep: 114}
  - {at: Nsch, arr: 123}
- id: D37600
  series: '37600'
  stock: '37600'
  route:
  - {at: Eem, dep: 50}
  - {at: Rd, arr: 58, dep: 58}
  - {at: Uhm, arr: 62, dep: 63}
  - {at: Uhz, arr: 67, dep: 67}
  - {at: Ust, arr: 72, dep: 73}
  - {at: Wfm, arr: 77, dep: 77}
  - {at: Bf, arr: 82, dep: 83}
  - {at: Wsm, arr: 87, dep: 88}
  - {at: Swd, arr: 93, dep: 93}
  - {at: Gnn, arr: 99, dep: 102}
  - {at: Gn, arr: 106, dep: 110}
  - {at: Gerp, arr: 113, dep: 113}
  - {at: Kw, arr: 122, dep: 122}
  - {at: Mth, arr: 124, dep: 124}
  - {at: Hgz, arr: 127, dep: 127}
  - {at: Zb, arr: 132, dep: 132}
  - {at: Sda, arr: 138, dep: 139}
  - {at: Ws, arr: 144, dep: 144}
  - {at: Nsch, arr: 153}
- id: A37800
  series: '37800'
  stock: '37800'
  route:
  - {at: Vdm, dep: 52}
  - {at: Zb, arr: 58, dep: 58}
  - {at: Hgz, arr: 63, dep: 63}
  - {at: Mth, arr: 66, dep: 66}
  - {at: Kw, arr: 68.5, dep: 68.5}
  - {at: Gerp, arr: 76.5, dep: 76.5}
  - {at: Gn, arr: 79, dep: 82}
  - {at: Gnn, arr: 86, dep: 88}
  - {at: Swd, arr: 93, dep: 93}
  - {at: Bdm, arr: 97.5, dep: 97.5}
  - {at: Stm, arr: 103.5, dep: 103.5}
  - {at: Lp, arr: 107.5, dep: 107.5}
  - {at: Apg, arr: 113.5, dep: 114.5}
  - {at: Dzw, arr: 118.5, dep: 118.5}
  - {at: Dz, arr: 120.5}
- id: C37800
  series: '37800'
  stock: '37800'
  route:
  - {at: Vdm, dep: 22}
  - {at: Zb, arr: 28, dep: 28}
  - {at: Hgz, arr: 33, dep: 33}
  - {at: Mth, arr: 36, dep: 36}
  - {at: Kw, arr: 38.5, dep: 38.5}
  - {at: Gerp, arr: 46.5, dep: 46.5}
  - {at: Gn, arr: 49, dep: 52}
  - {at: Gnn, arr: 56, dep: 58}
  - {at: Swd, arr: 63, dep: 63}
  - {at: Bdm, arr: 67.5, dep: 67.5}
  - {at: Stm, arr: 73.5, dep: 73.5}
  - {at: Lp, arr: 77.5, dep: 77.5}
  - {at: Apg, arr: 83.5, dep: 84.5}
  - {at: Dzw, arr: 88.5, dep: 88.5}
  - {at: Dz, arr: 90.5}
- id: B37800
  series: '37800'
  stock: '37800'
  route:
  - {at: Dz, dep: 48}
  - {at: Dzw, arr: 50, dep: 50}
  - {at: Apg, arr: 54, dep: 55}
  - {at: Lp, arr: 61, dep: 61}
  - {at: Stm, arr: 65, dep: 65}
  - {at: Bdm, arr: 71, dep: 71}
  - {at: Swd, arr: 75.5, dep: 75.5}
  - {at: Gnn, arr: 80.5, dep: 82.5}
  - {at: Gn, arr: 86.5, dep: 89.5}
  - {at: Gerp, arr: 92, dep: 92}
  - {at: Kw, arr: 100, dep: 100}
  - {at: Mth, arr: 102.5, dep: 102.5}
  - {at: Hgz, arr: 105.5, dep: 105.5}
  - {at: Zb, arr: 110.5, dep: 110.5}
  - {at: Vdm, arr: 116.5}
- id: D37800
  series: '37800'
  stock: '37800'
  route:
  - {at: Dz, dep: 18}
  - {at: Dzw, arr: 20, dep: 20}
  - {at: Apg, arr: 24, dep: 25}
  - {at: Lp, arr: 31, dep: 31}
  - {at: Stm, arr: 35, dep: 35}
  - {at: Bdm, arr: 41, dep: 41}
  - {at: Swd, arr: 45.5, dep: 45.5}
  - {at: Gnn, arr: 50.5, dep: 52.5}
  - {at: Gn, arr: 56.5, dep: 59.5}
  - {at: Gerp, arr: 62, dep: 62}
  - {at: Kw, arr: 70, dep: 70}
  - {at: Mth, arr: 72.5, dep: 72.5}
  - {at: Hgz, arr: 75.5, dep: 75.5}
  - {at: Zb, arr: 80.5, dep: 80.5}
  - {at: Vdm, arr: 86.5}
- id: A37900
  series: '37900'
  stock: '37900'
  route:
  - {at: Nsch, dep: 16}
  - {at: Ws, arr: 26, dep: 26}
  - {at: Sda, arr: 30, dep: 31}
  - {at: Zb, pass: 36.1}
  - {at: Hgz, pass: 40.6}
  - {at: Mth, pass: 42}
  - {at: Kw, pass: 42.9}
  - {at: Gerp, arr: 50, dep: 50}
  - {at: Gn, arr: 52}
- id: C37900
  series: '37900'
  stock: '37900'
  route:
  - {at: Nsch, dep: 46}
  - {at: Ws, arr: 56, dep: 56}
  - {at: Sda, arr: 60, dep: 61}
  - {at: Zb, pass: 66.1}
  - {at: Hgz, pass: 70.6}
  - {at: Mth, pass: 72}
  - {at: Kw, pass: 72.9}
  - {at: Gerp, arr: 80, dep: 80}
  - {at: Gn, arr: 82}
- id: B37900
  series: '37900'
  stock: '37900'
  route:
  - {at: Gn, dep: 14}
  - {at: Gerp, arr: 16, dep: 16}
  - {at: Kw, pass: 23.1}
  - {at: Mth, pass: 24}
  - {at: Hgz, pass: 25.4}
  - {at: Zb, pass: 29.9}
  - {at: Sda, arr: 35, dep: 36}
  - {at: Ws, arr: 40, dep: 40}
  - {at: Nsch, arr: 50}
- id: D37900
  series: '37900'
  stock: '37900'
  route:
  - {at: Gn, dep: 44}
  - {at: Gerp, arr: 46, dep: 46}
  - {at: Kw, pass: 53.1}
  - {at: Mth, pass: 54}
  - {at: Hgz, pass: 55.4}
  - {at: Zb, pass: 59.9}
  - {at: Sda, arr: 65, dep: 66}
  - {at: Ws, arr: 70, dep: 70}
  - {at: Nsch, arr: 80}
- id: A3800
  series: '3800'
  stock: '3800'
  route:
  - {at: Zl, dep: 36}
  - {at: Dl, arr: 43, dep: 43}
  - {at: Omn, arr: 49, dep: 50}
  - {at: Mrb, arr: 57, dep: 57}
  - {at: Hdb, arr: 62, dep: 62}
  - {at: Gbg, pass: 65.7}
  - {at: Co, arr: 71, dep: 72}
  - {at: Dln, pass: 74.1}
  - {at: Na, arr: 78, dep: 79}
  - {at: Emnz, arr: 83, dep: 83}
  - {at: Emn, arr: 87}
- id: B3800
  series: '3800'
  stock: '3800'
  route:
  - {at: Emn, dep: 38}
  - {at: Emnz, arr: 42, dep: 42}
  - {at: Na, arr: 46, dep: 47}
  - {at: Dln, pass: 50.9}
  - {at: Co, arr: 53, dep: 54}
  - {at: Gbg, pass: 59.3}
  - {at: Hdb, arr: 63, dep: 63}
  - {at: Mrb, arr: 68, dep: 68}
  - {at: Omn, arr: 75, dep: 76}
  - {at: Dl, arr: 82, dep: 82}
  - {at: Zl, arr: 89}
- id: A3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ekz, dep: 6}
  - {at: Bkf, arr: 10, dep: 10}
  - {at: Bkg, arr: 13, dep: 15}
  - {at: Hks, arr: 20, dep: 20}
  - {at: Hnk, arr: 27, dep: 27}
  - {at: Hn, arr: 31, dep: 38}
  - {at: Pmo, pass: 50.1}
  - {at: Pmr, pass: 51.2}
  - {at: Pmw, pass: 52.3}
  - {at: Zdk, pass: 59.1}
  - {at: Zd, pass: 60.6}
  - {at: Ass, arr: 65, dep: 65}
  - {at: Asd, arr: 71, dep: 74}
  - {at: Asdm, pass: 78.9}
  - {at: Asa, arr: 82, dep: 82}
  - {at: Dvd, pass: 83.6}
  - {at: Asb, pass: 84.4}
  - {at: Ashd, pass: 85.3}
  - {at: Ac, pass: 86.7}
  - {at: Bkl, pass: 93.2}
  - {at: Mas, pass: 96}
  - {at: Utzl, pass: 98.9}
  - {at: Ut, arr: 100, dep: 103}
  - {at: Utvr, pass: 103.8}
  - {at: Utln, pass: 104.9}
  - {at: Htn, pass: 107.1}
  - {at: Htnc, pass: 108.2}
  - {at: Cl, pass: 112.9}
  - {at: Gdm, pass: 117.1}
  - {at: Zbm, pass: 121.7}
  - {at: Ht, arr: 129, dep: 133}
  - {at: Vg, pass: 135.5}
  - {at: Btl, pass: 140.6}
  - {at: Bet, pass: 146.7}
  - {at: Ehs, pass: 151.7}
  - {at: Ehv, arr: 153, dep: 156}
  - {at: Gp, pass: 159.4}
  - {at: Hze, pass: 161.9}
  - {at: Mz, pass: 168}
  - {at: Wt, arr: 173, dep: 173}
  - {at: Rm, arr: 187, dep: 188}
  - {at: Ec, pass: 195.6}
  - {at: Srn, pass: 198.2}
  - {at: Std, arr: 202, dep: 203}
  - {at: Gln, pass: 206.4}
  - {at: Sbk, pass: 208.7}
  - {at: Sn, pass: 210.2}
  - {at: Nh, pass: 212.3}
  - {at: Hb, pass: 215}
  - {at: Hrl, arr: 218}
- id: C3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ekz, dep: 36}
  - {at: Bkf, arr: 40, dep: 40}
  - {at: Bkg, arr: 43, dep: 45}
  - {at: Hks, arr: 50, dep: 50}
  - {at: Hnk, arr: 57, dep: 57}
  - {at: Hn, arr: 61, dep: 68}
  - {at: Pmo, pass: 80.1}
  - {at: Pmr, pass: 81.2}
  - {at: Pmw, pass: 82.3}
  - {at: Zdk, pass: 89.1}
  - {at: Zd, pass: 90.6}
  - {at: Ass, arr: 95, dep: 95}
  - {at: Asd, arr: 101, dep: 104}
  - {at: Asdm, pass: 108.9}
  - {at: Asa, arr: 112, dep: 112}
  - {at: Dvd, pass: 113.6}
  - {at: Asb, pass: 114.4}
  - {at: Ashd, pass: 115.3}
  - {at: Ac, pass: 116.7}
  - {at: Bkl, pass: 123.2}
  - {at: Mas, pass: 126}
  - {at: Utzl, pass: 128.9}
  - {at: Ut, arr: 130, dep: 133}
  - {at: Utvr, pass: 133.8}
  - {at: Utln, pass: 134.9}
  - {at: Htn, pass: 137.1}
  - {at: Htnc, pass: 138.2}
  - {at: Cl, pass: 142.9}
  - {at: Gdm, pass: 147.1}
  - {at: Zbm, pass: 151.7}
  - {at: Ht, arr: 159, dep: 163}
  - {at: Vg, pass: 165.5}
  - {at: Btl, pass: 170.6}
  - {at: Bet, pass: 176.7}
  - {at: Ehs, pass: 181.7}
  - {at: Ehv, arr: 183, dep: 186}
  - {at: Gp, pass: 189.4}
  - {at: Hze, pass: 191.9}
  - {at: Mz, pass: 198}
  - {at: Wt, arr: 203, dep: 203}
  - {at: Rm, arr: 217, dep: 218}
  - {at: Ec, pass: 225.6}
  - {at: Srn, pass: 228.2}
  - {at: Std, arr: 232, dep: 233}
  - {at: Gln, pass: 236.4}
  - {at: Sbk, pass: 238.7}
  - {at: Sn, pass: 240.2}
  - {at: Nh, pass: 242.3}
  - {at: Hb, pass: 245}
  - {at: Hrl, arr: 248}
- id: B3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Hrl, dep: 56}
  - {at: Hb, pass: 59}
  - {at: Nh, pass: 61.7}
  - {at: Sn, pass: 63.8}
  - {at: Sbk, pass: 65.3}
  - {at: Gln, pass: 67.6}
  - {at: Std, arr: 71, dep: 72}
  - {at: Srn, pass: 75.8}
  - {at: Ec, pass: 78.4}
  - {at: Rm, arr: 86, dep: 87}
  - {at: Wt, arr: 101, dep: 101}
  - {at: Mz, pass: 106}
  - {at: Hze, pass: 112.1}
  - {at: Gp, pass: 114.6}
  - {at: Ehv, arr: 118, dep: 121}
  - {at: Ehs, pass: 122.3}
  - {at: Bet, pass: 127.3}
  - {at: Btl, pass: 133.4}
  - {at: Vg, pass: 138.5}
  - {at: Ht, arr: 141, dep: 145}
  - {at: Zbm, pass: 152.3}
  - {at: Gdm, pass: 156.9}
  - {at: Cl, pass: 161.1}
  - {at: Htnc, pass: 165.8}
  - {at: Htn, pass: 166.9}
  - {at: Utln, pass: 169.1}
  - {at: Utvr, pass: 170.2}
  - {at: Ut, arr: 171, dep: 174}
  - {at: Utzl, pass: 175.1}
  - {at: Mas, pass: 178}
  - {at: Bkl, pass: 180.8}
  - {at: Ac, pass: 187.3}
  - {at: Ashd, pass: 188.7}
  - {at: Asb, pass: 189.6}
  - {at: Dvd, pass: 190.4}
  - {at: Asa, arr: 192, dep: 192}
  - {at: Asdm, pass: 195.1}
  - {at: Asd, arr: 200, dep: 203}
  - {at: Ass, arr: 209, dep: 209}
  - {at: Zd, pass: 213.4}
  - {at: Zdk, pass: 214.9}
  - {at: Pmw, pass: 221.7}
  - {at: Pmr, pass: 222.8}
  - {at: Pmo, pass: 223.9}
  - {at: Hn, arr: 236, dep: 243}
  - {at: Hnk, arr: 247, dep: 247}
  - {at: Hks, arr: 254, dep: 254}
  - {at: Bkg, arr: 259, dep: 261}
  - {at: Bkf, arr: 264, dep: 264}
  - {at: Ekz, arr: 268}
- id: D3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Hrl, dep: 26}
  - {at: Hb, pass: 29}
  - {at: Nh, pass: 31.7}
  - {at: Sn, pass: 33.8}
  - {at: Sbk, pass: 35.3}
  - {at: Gln, pass: 37.6}
  - {at: Std, arr: 41, dep: 42}
  - {at: Srn, pass: 45.8}
  - {at: Ec, pass: 48.4}
  - {at: Rm, arr: 56, dep: 57}
  - {at: Wt, arr: 71, dep: 71}
  - {at: Mz, pass: 76}
  - {at: Hze, pass: 82.1}
  - {at: Gp, pass: 84.6}
  - {at: Ehv, arr: 88, dep: 91}
  - {at: Ehs, pass: 92.3}
  - {at: Bet, pass: 97.3}
  - {at: Btl, pass: 103.4}
  - {at: Vg, pass: 108.5}
  - {at: Ht, arr: 111, dep: 115}
  - {at: Zbm, pass: 122.3}
  - {at: Gdm, pass: 126.9}
  - {at: Cl, pass: 131.1}
  - {at: Htnc, pass: 135.8}
  - {at: Htn, pass: 136.9}
  - {at: Utln, pass: 139.1}
  - {at: Utvr, pass: 140.2}
  - {at: Ut, arr: 141, dep: 144}
  - {at: Utzl, pass: 145.1}
  - {at: Mas, pass: 148}
  - {at: Bkl, pass: 150.8}
  - {at: Ac, pass: 157.3}
  - {at: Ashd, pass: 158.7}
  - {at: Asb, pass: 159.6}
  - {at: Dvd, pass: 160.4}
  - {at: Asa, arr: 162, dep: 162}
  - {at: Asdm, pass: 165.1}
  - {at: Asd, arr: 170, dep: 173}
  - {at: Ass, arr: 179, dep: 179}
  - {at: Zd, pass: 183.4}
  - {at: Zdk, pass: 184.9}
  - {at: Pmw, pass: 191.7}
  - {at: Pmr, pass: 192.8}
  - {at: Pmo, pass: 193.9}
  - {at: Hn, arr: 206, dep: 213}
  - {at: Hnk, arr: 217, dep: 217}
  - {at: Hks, arr: 224, dep: 224}
  - {at: Bkg, arr: 229, dep: 231}
  - {at: Bkf, arr: 234, dep: 234}
  - {at: Ekz, arr: 238}
- id: A4000
  series: '4000'
  stock: '4000'
  route:
  - {at: Amr, dep: 35}
  - {at: Hlo, arr: 39, dep: 39}
  - {at: Cas, arr: 45, dep: 45}
  - {at: Utg, arr: 49, dep: 49}
  - {at: Kma, arr: 53, dep: 53}
  - {at: Wm, arr: 57, dep: 57}
  - {at: Zzs, arr: 60, dep: 60}
  - {at: Kz, arr: 62, dep: 62}
  - {at: Zd, arr: 65, dep: 65}
  - {at: Ass, arr: 71, dep: 71}
  - {at: Asd, arr: 76, dep: 78}
  - {at: Asdm, arr: 83, dep: 83}
  - {at: Asa, arr: 87, dep: 87}
  - {at: Dvd, arr: 90.5, dep: 90.5}
  - {at: Asb, arr: 93.5, dep: 93.5}
  - {at: Ashd, arr: 95.5, dep: 95.5}
  - {at: Ac, arr: 99, dep: 99}
  - {at: Bkl, arr: 107, dep: 107}
  - {at: Wd, arr: 115, dep: 117}
  - {at: Gdg, arr: 126, dep: 126}
  - {at: Gd, arr: 129, dep: 130}
  - {at: Nwk, arr: 137, dep: 137}
  - {at: Cps, arr: 140, dep: 140}
  - {at: Rta, arr: 143, dep: 143}
  - {at: Rtn, arr: 147, dep: 147}
  - {at: Rtd, arr: 153}
- id: C4000
  series: '4000'
  stock: '4000'
  route:
  - {at: Amr, dep: 5}
  - {at: Hlo, arr: 9, dep: 9}
  - {at: Cas, arr: 15, dep: 15}
  - {at: Utg, arr: 19, dep: 19}
  - {at: Kma, arr: 23, dep: 23}
  - {at: Wm, arr: 27, dep: 27}
  - {at: Zzs, arr: 30, dep: 30}
  - {at: Kz, arr: 32, dep: 32}
  - {at: Zd, arr: 35, dep: 35}
  - {at: Ass, arr: 41, dep: 41}
  - {at: Asd, arr: 46, dep: 48}
  - {at: Asdm, arr: 53, dep: 53}
  - {at: Asa, arr: 57, dep: 57}
  - {at: Dvd, arr: 60.5, dep: 60.5}
  - {at: Asb, arr: 63.5, dep: 63.5}
  - {at: Ashd, arr: 65.5, dep: 65.5}
  - {at: Ac, arr: 69, dep: 69}
  - {at: Bkl, arr: 77, dep: 77}
  - {at: Wd, arr: 85, dep: 87}
  - {at: Gdg, arr: 96, dep: 96}
  - {at: Gd, arr: 99, dep: 100}
  - {at: Nwk, arr: 107, dep: 107}
  - {at: Cps, arr: 110, dep: 110}
  - {at: Rta, arr: 113, dep: 113}
  - {at: Rtn, arr: 117, dep: 117}
  - {at: Rtd, arr: 123}
- id: B4000
  series: '4000'
  stock: '4000'
  route:
  - {at: Rtd, dep: 32}
  - {at: Rtn, arr: 38, dep: 38}
  - {at: Rta, arr: 42, dep: 42}
  - {at: Cps, arr: 45, dep: 45}
  - {at: Nwk, arr: 48, dep: 48}
  - {at: Gd, arr: 55, dep: 56}
  - {at: Gdg, arr: 59, dep: 59}
  - {at: Wd, arr: 68, dep: 70}
  - {at: Bkl, arr: 78, dep: 78}
  - {at: Ac, arr: 86, dep: 86}
  - {at: Ashd, arr: 89.5, dep: 89.5}
  - {at: Asb, arr: 91.5, dep: 91.5}
  - {at: Dvd, arr: 94.5, dep: 94.5}
  - {at: Asa, arr: 98, dep: 98}
  - {at: Asdm, arr: 102, dep: 102}
  - {at: Asd, arr: 107, dep: 109}
  - {at: Ass, arr: 114, dep: 114}
  - {at: Zd, arr: 120, dep: 120}
  - {at: Kz, arr: 123, dep: 123}
  - {at: Zzs, arr: 125, dep: 125}
  - {at: Wm, arr: 128, dep: 128}
  - {at: Kma, arr: 132, dep: 132}
  - {at: Utg, arr: 136, dep: 136}
  - {at: Cas, arr: 140, dep: 140}
  - {at: Hlo, arr: 146, dep: 146}
  - {at: Amr, arr: 150}
- id: D4000
  series: '4000'
  stock: '4000'
  route:
  - {at: Rtd, dep: 2}
  - {at: Rtn, arr: 8, dep: 8}
  - {at: Rta, arr: 12, dep: 12}
  - {at: Cps, arr: 15, dep: 15}
  - {at: Nwk, arr: 18, dep: 18}
  - {at: Gd, arr: 25, dep: 26}
  - {at: Gdg, arr: 29, dep: 29}
  - {at: Wd, arr: 38, dep: 40}
  - {at: Bkl, arr: 48, dep: 48}
  - {at: Ac, arr: 56, dep: 56}
  - {at: Ashd, arr: 59.5, dep: 59.5}
  - {at: Asb, arr: 61.5, dep: 61.5}
  - {at: Dvd, arr: 64.5, dep: 64.5}
  - {at: Asa, arr: 68, dep: 68}
  - {at: Asdm, arr: 72, dep: 72}
  - {at: Asd, arr: 77, dep: 79}
  - {at: Ass, arr: 84, dep: 84}
  - {at: Zd, arr: 90, dep: 90}
  - {at: Kz, arr: 93, dep: 93}
  - {at: Zzs, arr: 95, dep: 95}
  - {at: Wm, arr: 98, dep: 98}
  - {at: Kma, arr: 102, dep: 102}
  - {at: Utg, arr: 106, dep: 106}
  - {at: Cas, arr: 110, dep: 110}
  - {at: Hlo, arr: 116, dep: 116}
  - {at: Amr, arr: 120}
- id: A4100
  series: '4100'
  stock: '4100'
  route:
  - {at: Ekz, dep: 21}
  - {at: Bkf, arr: 24, dep: 24}
  - {at: Bkg, arr: 28, dep: 28}
  - {at: Hks, arr: 32, dep: 32}
  - {at: Hnk, arr: 39, dep: 39}
  - {at: Hn, arr: 42, dep: 43}
  - {at: Pmo, arr: 54.5, dep: 54.5}
  - {at: Pmr, arr: 57, dep: 57}
  - {at: Pmw, arr: 60, dep: 60}
  - {at: Zdk, arr: 66.5, dep: 66.5}
  - {at: Zd, arr: 70.5, dep: 70.5}
  - {at: Ass, arr: 76.5, dep: 81.5}
  - {at: Asdl, arr: 85.5, dep: 85.5}
  - {at: Shl, arr: 91.5, dep: 92.5}
  - {at: Hfd, arr: 96.5}
- id: C4100
  series: '4100'
  stock: '4100'
  route:
  - {at: Ekz, dep: 51}
  - {at: Bkf, arr: 54, dep: 54}
  - {at: Bkg, arr: 58, dep: 58}
  - {at: Hks, arr: 62, dep: 62}
  - {at: Hnk, arr: 69, dep: 69}
  - {at: Hn, arr: 72, dep: 73}
  - {at: Pmo, arr: 84.5, dep: 84.5}
  - {at: Pmr, arr: 87, dep: 87}
  - {at: Pmw, arr: 90, dep: 90}
  - {at: Zdk, arr: 96.5, dep: 96.5}
  - {at: Zd, arr: 100.5, dep: 100.5}
  - {at: Ass, arr: 106.5, dep: 111.5}
  - {at: Asdl, arr: 115.5, dep: 115.5}
  - {at: Shl, arr: 121.5, dep: 122.5}
  - {at: Hfd, arr: 126.5}
- id: B4100
  series: '4100'
  stock: '4100'
  route:
  - {at: Hfd, dep: 28}
  - {at: Shl, arr: 32, dep: 33}
  - {at: Asdl, arr: 39, dep: 39}
  - {at: Ass, arr: 43, dep: 48}
  - {at: Zd, arr: 54, dep: 54}
  - {at: Zdk, arr: 58, dep: 58}
  - {at: Pmw, arr: 64.5, dep: 64.5}
  - {at: Pmr, arr: 67.5, dep: 67.5}
  - {at: Pmo, arr: 70, dep: 70}
  - {at: Hn, arr: 81.5, dep: 82.5}
  - {at: Hnk, arr: 85.5, dep: 85.5}
  - {at: Hks, arr: 92.5, dep: 92.5}
  - {at: Bkg, arr: 96.5, dep: 96.5}
  - {at: Bkf, arr: 100.5, dep: 100.5}
  - {at: Ekz, arr: 103.5}
- id: D4100
  series: '4100'
  stock: '4100'
  route:
  - {at: Hfd, dep: 58}
  - {at: Shl, arr: 62, dep: 63}
  - {at: Asdl, arr: 69, dep: 69}
  - {at: Ass, arr: 73, dep: 78}
  - {at: Zd, arr: 84, dep: 84}
  - {at: Zdk, arr: 88, dep: 88}
  - {at: Pmw, arr: 94.5, dep: 94.5}
  - {at: Pmr, arr: 97.5, dep: 97.5}
  - {at: Pmo, arr: 100, dep: 100}
  - {at: Hn, arr: 111.5, dep: 112.5}
  - {at: Hnk, arr: 115.5, dep: 115.5}
  - {at: Hks, arr: 122.5, dep: 122.5}
  - {at: Bkg, arr: 126.5, dep: 126.5}
  - {at: Bkf, arr: 130.5, dep: 130.5}
  - {at: Ekz, arr: 133.5}
- id: A4200
  series: '4200'
  stock: '4200'
  route:
  - {at: Hlm, dep: 45}
  - {at: Had, arr: 50, dep: 50}
  - {at: Hil, arr: 55, dep: 55}
  - {at: Vh, arr: 62, dep: 62}
  - {at: Ledn, arr: 67, dep: 73}
  - {at: Dvnk, arr: 77, dep: 77}
  - {at: Vst, arr: 80, dep: 80}
  - {at: Gvm, arr: 85, dep: 85}
  - {at: Laa, arr: 88, dep: 88}
  - {at: Gvc, arr: 91}
- id: C4200
  series: '4200'
  stock: '4200'
  route:
  - {at: Hlm, dep: 15}
  - {at: Had, arr: 20, dep: 20}
  - {at: Hil, arr: 25, dep: 25}
  - {at: Vh, arr: 32, dep: 32}
  - {at: Ledn, arr: 37, dep: 43}
  - {at: Dvnk, arr: 47, dep: 47}
  - {at: Vst, arr: 50, dep: 50}
  - {at: Gvm, arr: 55, dep: 55}
  - {at: Laa, arr: 58, dep: 58}
  - {at: Gvc, arr: 61}
- id: B4200
  series: '4200'
  stock: '4200'
  route:
  - {at: Gvc, dep: 0}
  - {at: Laa, arr: 3, dep: 3}
  - {at: Gvm, arr: 6, dep: 6}
  - {at: Vst, arr: 11, dep: 11}
  - {at: Dvnk, arr: 14, dep: 14}
  - {at: Ledn, arr: 18, dep: 24}
  - {at: Vh, arr: 29, dep: 29}
  - {at: Hil, arr: 36, dep: 36}
  - {at: Had, arr: 41, dep: 41}
  - {at: Hlm, arr: 46}
- id: D4200
  series: '4200'
  stock: '4200'
  route:
  - {at: Gvc, dep: 30}
  - {at: Laa, arr: 33, dep: 33}
  - {at: Gvm, arr: 36, dep: 36}
  - {at: Vst, arr: 41, dep: 41}
  - {at: Dvnk, arr: 44, dep: 44}
  - {at: Ledn, arr: 48, dep: 54}
  - {at: Vh, arr: 59, dep: 59}
  - {at: Hil, arr: 66, dep: 66}
  - {at: Had, arr: 71, dep: 71}
  - {at: Hlm, arr: 76}
- id: A4600
  series: '4600'
  stock: '4600'
  route:
  - {at: Asd, dep: 41}
  - {at: Asdm, arr: 47, dep: 47}
  - {at: Assp, arr: 50, dep: 50}
  - {at: Dmn, arr: 52, dep: 52}
  - {at: Wp, arr: 57, dep: 59}
  - {at: Ampo, arr: 66, dep: 66}
  - {at: Almm, arr: 70, dep: 70}
  - {at: Alm, arr: 73, dep: 74}
  - {at: Almp, arr: 77, dep: 77}
  - {at: Almb, arr: 81, dep: 81}
  - {at: Almo, arr: 84, dep: 84}
  - {at: Lls, arr: 95}
- id: C4600
  series: '4600'
  stock: '4600'
  route:
  - {at: Asd, dep: 11}
  - {at: Asdm, arr: 17, dep: 17}
  - {at: Assp, arr: 20, dep: 20}
  - {at: Dmn, arr: 22, dep: 22}
  - {at: Wp, arr: 27, dep: 29}
  - {at: Ampo, arr: 36, dep: 36}
  - {at: Almm, arr: 40, dep: 40}
  - {at: Alm, arr: 43, dep: 44}
  - {at: Almp, arr: 47, dep: 47}
  - {at: Almb, arr: 51, dep: 51}
  - {at: Almo, arr: 54, dep: 54}
  - {at: Lls, arr: 65}
- id: B4600
  series: '4600'
  stock: '4600'
  route:
  - {at: Lls, dep: 41}
  - {at: Almo, arr: 52, dep: 52}
  - {at: Almb, arr: 55, dep: 55}
  - {at: Almp, arr: 59, dep: 59}
  - {at: Alm, arr: 62, dep: 63}
  - {at: Almm, arr: 66, dep: 66}
  - {at: Ampo, arr: 70, dep: 70}
  - {at: Wp, arr: 77, dep: 79}
  - {at: Dmn, arr: 84, dep: 84}
  - {at: Assp, arr: 86, dep: 86}
  - {at: Asdm, arr: 89, dep: 89}
  - {at: Asd, arr: 95}
- id: D4600
  series: '4600'
  stock: '4600'
  route:
  - {at: Lls, dep: 11}
  - {at: Almo, arr: 22, dep: 22}
  - {at: Almb, arr: 25, dep: 25}
  - {at: Almp, arr: 29, dep: 29}
  - {at: Alm, arr: 32, dep: 33}
  - {at: Almm, arr: 36, dep: 36}
  - {at: Ampo, arr: 40, dep: 40}
  - {at: Wp, arr: 47, dep: 49}
  - {at: Dmn, arr: 54, dep: 54}
  - {at: Assp, arr: 56, dep: 56}
  - {at: Asdm, arr: 59, dep: 59}
  - {at: Asd, arr: 65}
- id: A4800
  series: '4800'
  stock: '4800'
  route:
  - {at: Asd, dep: 11}
  - {at: Ass, arr: 16, dep: 16}
  - {at: Hwzb, arr: 21, dep: 21}
  - {at: Hlms, arr: 26, dep: 26}
  - {at: Hlm, arr: 29, dep: 30}
  - {at: Bll, arr: 34, dep: 34}
  - {at: Sptz, arr: 37, dep: 37}
  - {at: Sptn, arr: 39, dep: 39}
  - {at: Drh, arr: 42, dep: 42}
  - {at: Bv, arr: 47, dep: 47}
  - {at: Hk, arr: 51, dep: 51}
  - {at: Utg, arr: 55, dep: 56}
  - {at: Cas, arr: 61, dep: 61}
  - {at: Hlo, arr: 66, dep: 66}
  - {at: Amr, arr: 71, dep: 76}
  - {at: Amrn, arr: 79, dep: 79}
  - {at: Hwd, arr: 84, dep: 84}
  - {at: Obd, arr: 89, dep: 90}
  - {at: Hn, arr: 99}
- id: C4800
  series: '4800'
  stock: '4800'
  route:
  - {at: Asd, dep: 41}
  - {at: Ass, arr: 46, dep: 46}
  - {at: Hwzb, arr: 51, dep: 51}
  - {at: Hlms, arr: 56, dep: 56}
  - {at: Hlm, arr: 59, dep: 60}
  - {at: Bll, arr: 64, dep: 64}
  - {at: Sptz, arr: 67, dep: 67}
  - {at: Sptn, arr: 69, dep: 69}
  - {at: Drh, arr: 72, dep: 72}
  - {at: Bv, arr: 77, dep: 77}
  - {at: Hk, arr: 81, dep: 81}
  - {at: Utg, arr: 85, dep: 86}
  - {at: Cas, arr: 91, dep: 91}
  - {at: Hlo, arr: 96, dep: 96}
  - {at: Amr, arr: 101, dep: 106}
  - {at: Amrn, arr: 109, dep: 109}
  - {at: Hwd, arr: 114, dep: 114}
  - {at: Obd, arr: 119, dep: 120}
  - {at: Hn, arr: 129}
- id: B4800
  series: '4800'
  stock: '4800'
  route:
  - {at: Hn, dep: 23}
  - {at: Obd, arr: 32, dep: 33}
  - {at: Hwd, arr: 38, dep: 38}
  - {at: Amrn, arr: 43, dep: 43}
  - {at: Amr, arr: 46, dep: 51}
  - {at: Hlo, arr: 56, dep: 56}
  - {at: Cas, arr: 61, dep: 61}
  - {at: Utg, arr: 66, dep: 67}
  - {at: Hk, arr: 71, dep: 71}
  - {at: Bv, arr: 75, dep: 75}
  - {at: Drh, arr: 80, dep: 80}
  - {at: Sptn, arr: 83, dep: 83}
  - {at: Sptz, arr: 85, dep: 85}
  - {at: Bll, arr: 88, dep: 88}
  - {at: Hlm, arr: 92, dep: 93}
  - {at: Hlms, arr: 96, dep: 96}
  - {at: Hwzb, arr: 101, dep: 101}
  - {at: Ass, arr: 106, dep: 106}
  - {at: Asd, arr: 111}
- id: D4800
  series: '4800'
  stock: '4800'
  route:
  - {at: Hn, dep: 53}
  - {at: Obd, arr: 62, dep: 63}
  - {at: Hwd, arr: 68, dep: 68}
  - {at: Amrn, arr: 73, dep: 73}
  - {at: Amr, arr: 76, dep: 81}
  - {at: Hlo, arr: 86, dep: 86}
  - {at: Cas, arr: 91, dep: 91}
  - {at: Utg, arr: 96, dep: 97}
  - {at: Hk, arr: 101, dep: 101}
  - {at: Bv, arr: 105, dep: 105}
  - {at: Drh, arr: 110, dep: 110}
  - {at: Sptn, arr: 113, dep: 113}
  - {at: Sptz, arr: 115, dep: 115}
  - {at: Bll, arr: 118, dep: 118}
  - {at: Hlm, arr: 122, dep: 123}
  - {at: Hlms, arr: 126, dep: 126}
  - {at: Hwzb, arr: 131, dep: 131}
  - {at: Ass, arr: 136, dep: 136}
  - {at: Asd, arr: 141}
- id: A4900
  series: '4900'
  stock: '4900'
  route:
  - {at: Alm, dep: 10}
  - {at: Almm, arr: 13, dep: 13}
  - {at: Ampo, arr: 17, dep: 17}
  - {at: Ndb, arr: 28, dep: 31}
  - {at: Bsmz, pass: 32.3}
  - {at: Hvsm, pass: 34.8}
  - {at: Hvs, arr: 36, dep: 37}
  - {at: Hvsp, arr: 39, dep: 39}
  - {at: Hor, arr: 43, dep: 43}
  - {at: Uto, arr: 50, dep: 50}
  - {at: Ut, arr: 54}
- id: C4900
  series: '4900'
  stock: '4900'
  route:
  - {at: Alm, dep: 40}
  - {at: Almm, arr: 43, dep: 43}
  - {at: Ampo, arr: 47, dep: 47}
  - {at: Ndb, arr: 58, dep: 61}
  - {at: Bsmz, pass: 62.3}
  - {at: Hvsm, pass: 64.8}
  - {at: Hvs, arr: 66, dep: 67}
  - {at: Hvsp, arr: 69, dep: 69}
  - {at: Hor, arr: 73, dep: 73}
  - {at: Uto, arr: 80, dep: 80}
  - {at: Ut, arr: 84}
- id: B4900
  series: '4900'
  stock: '4900'
  route:
  - {at: Ut, dep: 39}
  - {at: Uto, arr: 43, dep: 43}
  - {at: Hor, arr: 50, dep: 50}
  - {at: Hvsp, arr: 54, dep: 54}
  - {at: Hvs, arr: 56, dep: 57}
  - {at: Hvsm, pass: 58.2}
  - {at: Bsmz, pass: 60.7}
  - {at: Ndb, arr: 62, dep: 65}
  - {at: Ampo, arr: 76, dep: 76}
  - {at: Almm, arr: 80, dep: 80}
  - {at: Alm, arr: 83}
- id: D4900
  series: '4900'
  stock: '4900'
  route:
  - {at: Ut, dep: 9}
  - {at: Uto, arr: 13, dep: 13}
  - {at: Hor, arr: 20, dep: 20}
  - {at: Hvsp, arr: 24, dep: 24}
  - {at: Hvs, arr: 26, dep: 27}
  - {at: Hvsm, pass: 28.2}
  - {at: Bsmz, pass: 30.7}
  - {at: Ndb, arr: 32, dep: 35}
  - {at: Ampo, arr: 46, dep: 46}
  - {at: Almm, arr: 50, dep: 50}
  - {at: Alm, arr: 53}
- id: A500
  series: '500'
  stock: '500'
  route:
  - {at: Gvc, dep: 8}
  - {at: Vb, pass: 9.9}
  - {at: Ypb, pass: 11.6}
  - {at: Ztm, pass: 15.5}
  - {at: Ztmo, pass: 16.2}
  - {at: Llzm, pass: 17.3}
  - {at: Gd, arr: 26, dep: 28}
  - {at: Gdg, pass: 29.5}
  - {at: Wd, pass: 37.1}
  - {at: Vtn, pass: 41.7}
  - {at: Utt, pass: 43.2}
  - {at: Utlr, pass: 44.1}
  - {at: Ut, arr: 46, dep: 50}
  - {at: Uto, pass: 51.6}
  - {at: Bhv, pass: 55.4}
  - {at: Dld, pass: 57.3}
  - {at: Amf, arr: 63, dep: 65}
  - {at: Amfs, pass: 66.8}
  - {at: Avat, pass: 68.3}
  - {at: Nkk, pass: 71.1}
  - {at: Pt, pass: 75.1}
  - {at: Eml, pass: 77.7}
  - {at: Hd, pass: 79.8}
  - {at: Ns, pass: 86.2}
  - {at: Hde, pass: 90.8}
  - {at: Wz, pass: 95.5}
  - {at: Zl, arr: 100, dep: 105}
  - {at: Mp, pass: 117.1}
  - {at: Hgv, pass: 127.7}
  - {at: Bl, pass: 135.4}
  - {at: Asn, arr: 144, dep: 144}
  - {at: Hrn, pass: 157.5}
  - {at: Gerp, pass: 160}
  - {at: Gn, arr: 161}
- id: B500
  series: '500'
  stock: '500'
  route:
  - {at: Gn, dep: 8}
  - {at: Gerp, pass: 9}
  - {at: Hrn, pass: 11.5}
  - {at: Asn, arr: 25, dep: 25}
  - {at: Bl, pass: 33.6}
  - {at: Hgv, pass: 41.3}
  - {at: Mp, pass: 51.9}
  - {at: Zl, arr: 64, dep: 69}
  - {at: Wz, pass: 73.5}
  - {at: Hde, pass: 78.2}
  - {at: Ns, pass: 82.8}
  - {at: Hd, pass: 89.2}
  - {at: Eml, pass: 91.3}
  - {at: Pt, pass: 93.9}
  - {at: Nkk, pass: 97.9}
  - {at: Avat, pass: 100.7}
  - {at: Amfs, pass: 102.2}
  - {at: Amf, arr: 104, dep: 106}
  - {at: Dld, pass: 111.7}
  - {at: Bhv, pass: 113.6}
  - {at: Uto, pass: 117.4}
  - {at: Ut, arr: 119, dep: 123}
  - {at: Utlr, pass: 124.9}
  - {at: Utt, pass: 125.8}
  - {at: Vtn, pass: 127.3}
  - {at: Wd, pass: 131.9}
  - {at: Gdg, pass: 139.5}
  - {at: Gd, arr: 141, dep: 143}
  - {at: Llzm, pass: 151.7}
  - {at: Ztmo, pass: 152.8}
  - {at: Ztm, pass: 153.5}
  - {at: Ypb, pass: 157.4}
  - {at: Vb, pass: 159.1}
  - {at: Gvc, arr: 161}
- id: A5400
  series: '5400'
  stock: '5400'
  route:
  - {at: Asd, dep: 7}
  - {at: Ass, arr: 12, dep: 12}
  - {at: Hwzb, arr: 17, dep: 17}
  - {at: Hlms, arr: 22, dep: 22}
  - {at: Hlm, arr: 25, dep: 26}
  - {at: Ovn, arr: 30, dep: 30}
  - {at: Zvt, arr: 36}
- id: C5400
  series: '5400'
  stock: '5400'
  route:
  - {at: Asd, dep: 37}
  - {at: Ass, arr: 42, dep: 42}
  - {at: Hwzb, arr: 47, dep: 47}
  - {at: Hlms, arr: 52, dep: 52}
  - {at: Hlm, arr: 55, dep: 56}
  - {at: Ovn, arr: 60, dep: 60}
  - {at: Zvt, arr: 66}
- id: B5400
  series: '5400'
  stock: '5400'
  route:
  - {at: Zvt, dep: 28}
  - {at: Ovn, arr: 34, dep: 34}
  - {at: Hlm, arr: 38, dep: 39}
  - {at: Hlms, arr: 42, dep: 42}
  - {at: Hwzb, arr: 47, dep: 47}
  - {at: Ass, arr: 52, dep: 52}
  - {at: Asd, arr: 57}
- id: D5400
  series: '5400'
  stock: '5400'
  route:
  - {at: Zvt, dep: 58}
  - {at: Ovn, arr: 64, dep: 64}
  - {at: Hlm, arr: 68, dep: 69}
  - {at: Hlms, arr: 72, dep: 72}
  - {at: Hwzb, arr: 77, dep: 77}
  - {at: Ass, arr: 82, dep: 82}
  - {at: Asd, arr: 87}
- id: A5500
  series: '5500'
  stock: '5500'
  route:
  - {at: Ut, dep: 59}
  - {at: Uto, arr: 63, dep: 66}
  - {at: Bhv, arr: 71, dep: 71}
  - {at: Dld, arr: 74, dep: 74}
  - {at: Stz, arr: 79, dep: 79}
  - {at: St, arr: 81, dep: 82}
  - {at: Sd, arr: 85, dep: 85}
  - {at: Brn, arr: 89}
- id: C5500
  series: '5500'
  stock: '5500'
  route:
  - {at: Ut, dep: 29}
  - {at: Uto, arr: 33, dep: 36}
  - {at: Bhv, arr: 41, dep: 41}
  - {at: Dld, arr: 44, dep: 44}
  - {at: Stz, arr: 49, dep: 49}
  - {at: St, arr: 51, dep: 52}
  - {at: Sd, arr: 55, dep: 55}
  - {at: Brn, arr: 59}
- id: B5500
  series: '5500'
  stock: '5500'
  route:
  - {at: Brn, dep: 49}
  - {at: Sd, arr: 53, dep: 53}
  - {at: St, arr: 56, dep: 57}
  - {at: Stz, arr: 59, dep: 59}
  - {at: Dld, arr: 64, dep: 64}
  - {at: Bhv, arr: 67, dep: 67}
  - {at: Uto, arr: 72, dep: 75}
  - {at: Ut, arr: 79}
- id: D5500
  series: '5500'
  stock: '5500'
  route:
  - {at: Brn, dep: 19}
  - {at: Sd, arr: 23, dep: 23}
  - {at: St, arr: 26, dep: 27}
  - {at: Stz, arr: 29, dep: 29}
  - {at: Dld, arr: 34, dep: 34}
  - {at: Bhv, arr: 37, dep: 37}
  - {at: Uto, arr: 42, dep: 45}
  - {at: Ut, arr: 49}
- id: A5600
  series: '5600'
  stock: '5600'
  route:
  - {at: Ut, dep: 21}
  - {at: Uto, arr: 25, dep: 25}
  - {at: Bhv, arr: 30, dep: 30}
  - {at: Dld, arr: 34, dep: 34}
  - {at: Amf, arr: 41, dep: 43}
  - {at: Amfs, arr: 47, dep: 47}
  - {at: Avat, arr: 50, dep: 50}
  - {at: Nkk, arr: 55, dep: 55}
  - {at: Pt, arr: 60, dep: 60}
  - {at: Eml, arr: 65, dep: 65}
  - {at: Hd, arr: 69, dep: 69}
  - {at: Ns, arr: 77, dep: 77}
  - {at: Hde, arr: 83, dep: 83}
  - {at: Wz, arr: 89, dep: 89}
  - {at: Zl, arr: 96}
- id: C5600
  series: '5600'
  stock: '5600'
  route:
  - {at: Ut, dep: 51}
  - {at: Uto, arr: 55, dep: 55}
  - {at: Bhv, arr: 60, dep: 60}
  - {at: Dld, arr: 64, dep: 64}
  - {at: Amf, arr: 71, dep: 73}
  - {at: Amfs, arr: 77, dep: 77}
  - {at: Avat, arr: 80, dep: 80}
  - {at: Nkk, arr: 85, dep: 85}
  - {at: Pt, arr: 90, dep: 90}
  - {at: Eml, arr: 95, dep: 95}
  - {at: Hd, arr: 99, dep: 99}
  - {at: Ns, arr: 107, dep: 107}
  - {at: Hde, arr: 113, dep: 113}
  - {at: Wz, arr: 119, dep: 119}
  - {at: Zl, arr: 126}
- id: B5600
  series: '5600'
  stock: '5600'
  route:
  - {at: Zl, dep: 43}
  - {at: Wz, arr: 50, dep: 50}
  - {at: Hde, arr: 56, dep: 56}
  - {at: Ns, arr: 62, dep: 62}
  - {at: Hd, arr: 70, dep: 70}
  - {at: Eml, arr: 74, dep: 74}
  - {at: Pt, arr: 79, dep: 79}
  - {at: Nkk, arr: 84, dep: 84}
  - {at: Avat, arr: 89, dep: 89}
  - {at: Amfs, arr: 92, dep: 92}
  - {at: Amf, arr: 96, dep: 98}
  - {at: Dld, arr: 105, dep: 105}
  - {at: Bhv, arr: 109, dep: 109}
  - {at: Uto, arr: 114, dep: 114}
  - {at: Ut, arr: 118}
- id: D5600
  series: '5600'
  stock: '5600'
  route:
  - {at: Zl, dep: 13}
  - {at: Wz, arr: 20, dep: 20}
  - {at: Hde, arr: 26, dep: 26}
  - {at: Ns, arr: 32, dep: 32}
  - {at: Hd, arr: 40, dep: 40}
  - {at: Eml, arr: 44, dep: 44}
  - {at: Pt, arr: 49, dep: 49}
  - {at: Nkk, arr: 54, dep: 54}
  - {at: Avat, arr: 59, dep: 59}
  - {at: Amfs, arr: 62, dep: 62}
  - {at: Amf, arr: 66, dep: 68}
  - {at: Dld, arr: 75, dep: 75}
  - {at: Bhv, arr: 79, dep: 79}
  - {at: Uto, arr: 84, dep: 84}
  - {at: Ut, arr: 88}
- id: A5700
  series: '5700'
  stock: '5700'
  route:
  - {at: Ledn, dep: 49}
  - {at: Ssh, arr: 54, dep: 54}
  - {at: Nvp, arr: 61, dep: 61}
  - {at: Hfd, arr: 66, dep: 66}
  - {at: Shl, arr: 70, dep: 72}
  - {at: Asdz, arr: 78, dep: 79}
  - {at: Rai, arr: 81, dep: 81}
  - {at: Dvd, arr: 85, dep: 85}
  - {at: Dmnz, arr: 87, dep: 87}
  - {at: Wp, arr: 94, dep: 101}
  - {at: Ndb, arr: 107, dep: 107}
  - {at: Bsmz, arr: 110, dep: 110}
  - {at: Hvsm, arr: 114, dep: 114}
  - {at: Hvs, arr: 116, dep: 117}
  - {at: Hvsp, arr: 120, dep: 120}
  - {at: Hor, arr: 124, dep: 124}
  - {at: Uto, arr: 132, dep: 132}
  - {at: Ut, arr: 136}
- id: C5700
  series: '5700'
  stock: '5700'
  route:
  - {at: Ledn, dep: 19}
  - {at: Ssh, arr: 24, dep: 24}
  - {at: Nvp, arr: 31, dep: 31}
  - {at: Hfd, arr: 36, dep: 36}
  - {at: Shl, arr: 40, dep: 42}
  - {at: Asdz, arr: 48, dep: 49}
  - {at: Rai, arr: 51, dep: 51}
  - {at: Dvd, arr: 55, dep: 55}
  - {at: Dmnz, arr: 57, dep: 57}
  - {at: Wp, arr: 64, dep: 71}
  - {at: Ndb, arr: 77, dep: 77}
  - {at: Bsmz, arr: 80, dep: 80}
  - {at: Hvsm, arr: 84, dep: 84}
  - {at: Hvs, arr: 86, dep: 87}
  - {at: Hvsp, arr: 90, dep: 90}
  - {at: Hor, arr: 94, dep: 94}
  - {at: Uto, arr: 102, dep: 102}
  - {at: Ut, arr: 106}
- id: B5700
  series: '5700'
  stock: '5700'
  route:
  - {at: Ut, dep: 56}
  - {at: Uto, arr: 60, dep: 60}
  - {at: Hor, arr: 68, dep: 68}
  - {at: Hvsp, arr: 72, dep: 72}
  - {at: Hvs, arr: 75, dep: 76}
  - {at: Hvsm, arr: 78, dep: 78}
  - {at: Bsmz, arr: 82, dep: 82}
  - {at: Ndb, arr: 85, dep: 85}
  - {at: Wp, arr: 91, dep: 98}
  - {at: Dmnz, arr: 105, dep: 105}
  - {at: Dvd, arr: 107, dep: 107}
  - {at: Rai, arr: 111, dep: 111}
  - {at: Asdz, arr: 113, dep: 114}
  - {at: Shl, arr: 120, dep: 122}
  - {at: Hfd, arr: 126, dep: 126}
  - {at: Nvp, arr: 131, dep: 131}
  - {at: Ssh, arr: 138, dep: 138}
  - {at: Ledn, arr: 143}
- id: D5700
  series: '5700'
  stock: '5700'
  route:
  - {at: Ut, dep: 26}
  - {at: Uto, arr: 30, dep: 30}
  - {at: Hor, arr: 38, dep: 38}
  - {at: Hvsp, arr: 42, dep: 42}
  - {at: Hvs, arr: 45, dep: 46}
  - {at: Hvsm, arr: 48, dep: 48}
  - {at: Bsmz, arr: 52, dep: 52}
  - {at: Ndb, arr: 55, dep: 55}
  - {at: Wp, arr: 61, dep: 68}
  - {at: Dmnz, arr: 75, dep: 75}
  - {at: Dvd, arr: 77, dep: 77}
  - {at: Rai, arr: 81, dep: 81}
  - {at: Asdz, arr: 83, dep: 84}
  - {at: Shl, arr: 90, dep: 92}
  - {at: Hfd, arr: 96, dep: 96}
  - {at: Nvp, arr: 101, dep: 101}
  - {at: Ssh, arr: 108, dep: 108}
  - {at: Ledn, arr: 113}
- id: A5800
  series: '5800'
  stock: '5800'
  route:
  - {at: Asd, dep: 58}
  - {at: Asdm, arr: 63, dep: 63}
  - {at: Assp, arr: 66, dep: 66}
  - {at: Dmn, arr: 69, dep: 69}
  - {at: Wp, arr: 74, dep: 76}
  - {at: Ndb, arr: 82, dep: 82}
  - {at: Bsmz, arr: 85, dep: 85}
  - {at: Hvsm, arr: 89, dep: 89}
  - {at: Hvs, arr: 91, dep: 92}
  - {at: Brn, arr: 98, dep: 98}
  - {at: Amf, arr: 105, dep: 106}
  - {at: Amfs, arr: 110, dep: 110}
  - {at: Avat, arr: 114}
- id: C5800
  series: '5800'
  stock: '5800'
  route:
  - {at: Asd, dep: 28}
  - {at: Asdm, arr: 33, dep: 33}
  - {at: Assp, arr: 36, dep: 36}
  - {at: Dmn, arr: 39, dep: 39}
  - {at: Wp, arr: 44, dep: 46}
  - {at: Ndb, arr: 52, dep: 52}
  - {at: Bsmz, arr: 55, dep: 55}
  - {at: Hvsm, arr: 59, dep: 59}
  - {at: Hvs, arr: 61, dep: 62}
  - {at: Brn, arr: 68, dep: 68}
  - {at: Amf, arr: 75, dep: 76}
  - {at: Amfs, arr: 80, dep: 80}
  - {at: Avat, arr: 84}
- id: B5800
  series: '5800'
  stock: '5800'
  route:
  - {at: Avat, dep: 44}
  - {at: Amfs, arr: 48, dep: 48}
  - {at: Amf, arr: 52, dep: 53}
  - {at: Brn, arr: 60, dep: 60}
  - {at: Hvs, arr: 66, dep: 67}
  - {at: Hvsm, arr: 69, dep: 69}
  - {at: Bsmz, arr: 73, dep: 73}
  - {at: Ndb, arr: 76, dep: 76}
  - {at: Wp, arr: 82, dep: 84}
  - {at: Dmn, arr: 89, dep: 89}
  - {at: Assp, arr: 92, dep: 92}
  - {at: Asdm, arr: 95, dep: 95}
  - {at: Asd, arr: 100}
- id: D5800
  series: '5800'
  stock: '5800'
  route:
  - {at: Avat, dep: 14}
  - {at: Amfs, arr: 18, dep: 18}
  - {at: Amf, arr: 22, dep: 23}
  - {at: Brn, arr: 30, dep: 30}
  - {at: Hvs, arr: 36, dep: 37}
  - {at: Hvsm, arr: 39, dep: 39}
  - {at: Bsmz, arr: 43, dep: 43}
  - {at: Ndb, arr: 46, dep: 46}
  - {at: Wp, arr: 52, dep: 54}
  - {at: Dmn, arr: 59, dep: 59}
  - {at: Assp, arr: 62, dep: 62}
  - {at: Asdm, arr: 65, dep: 65}
  - {at: Asd, arr: 70}
- id: A5900
  series: '5900'
  stock: '5900'
  route:
  - {at: Ddr, dep: 10}
  - {at: Ddzd, arr: 14, dep: 14}
  - {at: Zlw, arr: 22, dep: 22}
  - {at: Zvb, arr: 27, dep: 27}
  - {at: Odb, arr: 33, dep: 33}
  - {at: Rsd, arr: 39}
- id: C5900
  series: '5900'
  stock: '5900'
  route:
  - {at: Ddr, dep: 40}
  - {at: Ddzd, arr: 44, dep: 44}
  - {at: Zlw, arr: 52, dep: 52}
  - {at: Zvb, arr: 57, dep: 57}
  - {at: Odb, arr: 63, dep: 63}
  - {at: Rsd, arr: 69}
- id: B5900
  series: '5900'
  stock: '5900'
  route:
  - {at: Rsd, dep: 44}
  - {at: Odb, arr: 50, dep: 50}
  - {at: Zvb, arr: 56, dep: 56}
  - {at: Zlw, arr: 61, dep: 61}
  - {at: Ddzd, arr: 69, dep: 69}
  - {at: Ddr, arr: 73}
- id: D5900
  series: '5900'
  stock: '5900'
  route:
  - {at: Rsd, dep: 14}
  - {at: Odb, arr: 20, dep: 20}
  - {at: Zvb, arr: 26, dep: 26}
  - {at: Zlw, arr: 31, dep: 31}
  - {at: Ddzd, arr: 39, dep: 39}
  - {at: Ddr, arr: 43}
- id: A6100
  series: '6100'
  stock: '6100'
  route:
  - {at: Zl, dep: 27}
  - {at: Mp, arr: 43, dep: 43}
  - {at: Hgv, arr: 54, dep: 54}
  - {at: Bl, arr: 62, dep: 62}
  - {at: Asn, arr: 72, dep: 72}
  - {at: Hrn, arr: 85, dep: 85}
  - {at: Gerp, arr: 89, dep: 89}
  - {at: Gn, arr: 92}
- id: C6100
  series: '6100'
  stock: '6100'
  route:
  - {at: Zl, dep: 57}
  - {at: Mp, arr: 73, dep: 73}
  - {at: Hgv, arr: 84, dep: 84}
  - {at: Bl, arr: 92, dep: 92}
  - {at: Asn, arr: 102, dep: 102}
  - {at: Hrn, arr: 115, dep: 115}
  - {at: Gerp, arr: 119, dep: 119}
  - {at: Gn, arr: 122}
- id: B6100
  series: '6100'
  stock: '6100'
  route:
  - {at: Gn, dep: 53}
  - {at: Gerp, arr: 56, dep: 56}
  - {at: Hrn, arr: 60, dep: 60}
  - {at: Asn, arr: 73, dep: 73}
  - {at: Bl, arr: 83, dep: 83}
  - {at: Hgv, arr: 91, dep: 91}
  - {at: Mp, arr: 102, dep: 102}
  - {at: Zl, arr: 118}
- id: D6100
  series: '6100'
  stock: '6100'
  route:
  - {at: Gn, dep: 23}
  - {at: Gerp, arr: 26, dep: 26}
  - {at: Hrn, arr: 30, dep: 30}
  - {at: Asn, arr: 43, dep: 43}
  - {at: Bl, arr: 53, dep: 53}
  - {at: Hgv, arr: 61, dep: 61}
  - {at: Mp, arr: 72, dep: 72}
  - {at: Zl, arr: 88}
- id: A6200
  series: '6200'
  stock: '6200'
  route:
  - {at: Asn, dep: 6}
  - {at: Hrn, arr: 18, dep: 18}
  - {at: Gerp, arr: 23, dep: 23}
  - {at: Gn, arr: 26}
- id: C6200
  series: '6200'
  stock: '6200'
  route:
  - {at: Asn, dep: 36}
  - {at: Hrn, arr: 48, dep: 48}
  - {at: Gerp, arr: 53, dep: 53}
  - {at: Gn, arr: 56}
- id: B6200
  series: '6200'
  stock: '6200'
  route:
  - {at: Gn, dep: 47}
  - {at: Gerp, arr: 50, dep: 50}
  - {at: Hrn, arr: 55, dep: 55}
  - {at: Asn, arr: 67}
- id: D6200
  series: '6200'
  stock: '6200'
  route:
  - {at: Gn, dep: 17}
  - {at: Gerp, arr: 20, dep: 20}
  - {at: Hrn, arr: 25, dep: 25}
  - {at: Asn, arr: 37}
- id: A6400
  series: '6400'
  stock: '6400'
  route:
  - {at: Tbu, dep: 31}
  - {at: Tb, arr: 35, dep: 39}
  - {at: Ot, arr: 45, dep: 45}
  - {at: Btl, arr: 52, dep: 52}
  - {at: Bet, arr: 59, dep: 59}
  - {at: Ehs, arr: 65, dep: 65}
  - {at: Ehv, arr: 68, dep: 76}
  - {at: Gp, arr: 82, dep: 82}
  - {at: Hze, arr: 86, dep: 86}
  - {at: Mz, arr: 93, dep: 93}
  - {at: Wt, arr: 99.5}
- id: C6400
  series: '6400'
  stock: '6400'
  route:
  - {at: Tbu, dep: 1}
  - {at: Tb, arr: 5, dep: 9}
  - {at: Ot, arr: 15, dep: 15}
  - {at: Btl, arr: 22, dep: 22}
  - {at: Bet, arr: 29, dep: 29}
  - {at: Ehs, arr: 35, dep: 35}
  - {at: Ehv, arr: 38, dep: 46}
  - {at: Gp, arr: 52, dep: 52}
  - {at: Hze, arr: 56, dep: 56}
  - {at: Mz, arr: 63, dep: 63}
  - {at: Wt, arr: 69.5}
- id: B6400
  series: '6400'
  stock: '6400'
  route:
  - {at: Wt, dep: 57}
  - {at: Mz, arr: 63.5, dep: 63.5}
  - {at: Hze, arr: 70.5, dep: 70.5}
  - {at: Gp, arr: 74.5, dep: 74.5}
  - {at: Ehv, arr: 80.5, dep: 88.5}
  - {at: Ehs, arr: 91.5, dep: 91.5}
  - {at: Bet, arr: 97.5, dep: 97.5}
  - {at: Btl, arr: 104.5, dep: 104.5}
  - {at: Ot, arr: 111.5, dep: 111.5}
  - {at: Tb, arr: 117.5, dep: 121.5}
  - {at: Tbu, arr: 125.5}
- id: D6400
  series: '6400'
  stock: '6400'
  route:
  - {at: Wt, dep: 27}
  - {at: Mz, arr: 33.5, dep: 33.5}
  - {at: Hze, arr: 40.5, dep: 40.5}
  - {at: Gp, arr: 44.5, dep: 44.5}
  - {at: Ehv, arr: 50.5, dep: 58.5}
  - {at: Ehs, arr: 61.5, dep: 61.5}
  - {at: Bet, arr: 67.5, dep: 67.5}
  - {at: Btl, arr: 74.5, dep: 74.5}
  - {at: Ot, arr: 81.5, dep: 81.5}
  - {at: Tb, arr: 87.5, dep: 91.5}
  - {at: Tbu, arr: 95.5}
- id: A6500
  series: '6500'
  stock: '6500'
  route:
  - {at: O, dep: 2}
  - {at: Ow, arr: 5, dep: 5}
  - {at: Rs, arr: 12, dep: 12}
  - {at: Hto, arr: 16, dep: 16}
  - {at: Ht, arr: 20, dep: 20}
  - {at: Vg, arr: 25, dep: 25}
  - {at: Btl, arr: 32, dep: 32}
  - {at: Bet, arr: 39, dep: 39}
  - {at: Ehs, arr: 44, dep: 44}
  - {at: Ehv, arr: 48, dep: 54}
  - {at: Hmbv, arr: 61, dep: 61}
  - {at: Hmh, arr: 63.5, dep: 63.5}
  - {at: Hm, arr: 66.5, dep: 66.5}
  - {at: Hmbh, arr: 70.5, dep: 70.5}
  - {at: Dn, arr: 75.5}
- id: C6500
  series: '6500'
  stock: '6500'
  route:
  - {at: O, dep: 32}
  - {at: Ow, arr: 35, dep: 35}
  - {at: Rs, arr: 42, dep: 42}
  - {at: Hto, arr: 46, dep: 46}
  - {at: Ht, arr: 50, dep: 50}
  - {at: Vg, arr: 55, dep: 55}
  - {at: Btl, arr: 62, dep: 62}
  - {at: Bet, arr: 69, dep: 69}
  - {at: Ehs, arr: 74, dep: 74}
  - {at: Ehv, arr: 78, dep: 84}
  - {at: Hmbv, arr: 91, dep: 91}
  - {at: Hmh, arr: 93.5, dep: 93.5}
  - {at: Hm, arr: 96.5, dep: 96.5}
  - {at: Hmbh, arr: 100.5, dep: 100.5}
  - {at: Dn, arr: 105.5}
- id: B6500
  series: '6500'
  stock: '6500'
  route:
  - {at: Dn, dep: 43}
  - {at: Hmbh, arr: 48, dep: 48}
  - {at: Hm, arr: 52, dep: 52}
  - {at: Hmh, arr: 55, dep: 55}
  - {at: Hmbv, arr: 57.5, dep: 57.5}
  - {at: Ehv, arr: 64.5, dep: 70.5}
  - {at: Ehs, arr: 74.5, dep: 74.5}
  - {at: Bet, arr: 79.5, dep: 79.5}
  - {at: Btl, arr: 86.5, dep: 86.5}
  - {at: Vg, arr: 93.5, dep: 93.5}
  - {at: Ht, arr: 98.5, dep: 98.5}
  - {at: Hto, arr: 102.5, dep: 102.5}
  - {at: Rs, arr: 106.5, dep: 106.5}
  - {at: Ow, arr: 113.5, dep: 113.5}
  - {at: O, arr: 116.5}
- id: D6500
  series: '6500'
  stock: '6500'
  route:
  - {at: Dn, dep: 13}
  - {at: Hmbh, arr: 18, dep: 18}
  - {at: Hm, arr: 22, dep: 22}
  - {at: Hmh, arr: 25, dep: 25}
  - {at: Hmbv, arr: 27.5, dep: 27.5}
  - {at: Ehv, arr: 34.5, dep: 40.5}
  - {at: Ehs, arr: 44.5, dep: 44.5}
  - {at: Bet, arr: 49.5, dep: 49.5}
  - {at: Btl, arr: 56.5, dep: 56.5}
  - {at: Vg, arr: 63.5, dep: 63.5}
  - {at: Ht, arr: 68.5, dep: 68.5}
  - {at: Hto, arr: 72.5, dep: 72.5}
  - {at: Rs, arr: 76.5, dep: 76.5}
  - {at: Ow, arr: 83.5, dep: 83.5}
  - {at: O, arr: 86.5}
- id: A6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ah, dep: 23}
  - {at: Ahz, arr: 28, dep: 28}
  - {at: Est, arr: 32, dep: 32}
  - {at: Nml, arr: 37, dep: 37}
  - {at: Nm, arr: 40, dep: 43}
  - {at: Nmgo, arr: 47, dep: 47}
  - {at: Nmd, arr: 50, dep: 50}
  - {at: Wc, arr: 54, dep: 54}
  - {at: Rvs, arr: 59, dep: 59}
  - {at: O, arr: 65, dep: 65}
  - {at: Ow, arr: 69, dep: 69}
  - {at: Rs, arr: 76, dep: 76}
  - {at: Hto, arr: 80, dep: 80}
  - {at: Ht, arr: 83, dep: 85}
  - {at: Tb, arr: 101, dep: 102}
  - {at: Tbu, arr: 105, dep: 105}
  - {at: Tbr, arr: 109, dep: 109}
  - {at: Gz, arr: 113, dep: 113}
  - {at: Bd, arr: 121, dep: 123}
  - {at: Bdpb, arr: 128, dep: 128}
  - {at: Zlw, arr: 135, dep: 136}
  - {at: Ddzd, arr: 144, dep: 144}
  - {at: Ddr, arr: 147}
- id: C6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ah, dep: 53}
  - {at: Ahz, arr: 58, dep: 58}
  - {at: Est, arr: 62, dep: 62}
  - {at: Nml, arr: 67, dep: 67}
  - {at: Nm, arr: 70, dep: 73}
  - {at: Nmgo, arr: 77, dep: 77}
  - {at: Nmd, arr: 80, dep: 80}
  - {at: Wc, arr: 84, dep: 84}
  - {at: Rvs, arr: 89, dep: 89}
  - {at: O, arr: 95, dep: 95}
  - {at: Ow, arr: 99, dep: 99}
  - {at: Rs, arr: 106, dep: 106}
  - {at: Hto, arr: 110, dep: 110}
  - {at: Ht, arr: 113, dep: 115}
  - {at: Tb, arr: 131, dep: 132}
  - {at: Tbu, arr: 135, dep: 135}
  - {at: Tbr, arr: 139, dep: 139}
  - {at: Gz, arr: 143, dep: 143}
  - {at: Bd, arr: 151, dep: 153}
  - {at: Bdpb, arr: 158, dep: 158}
  - {at: Zlw, arr: 165, dep: 166}
  - {at: Ddzd, arr: 174, dep: 174}
  - {at: Ddr, arr: 177}
- id: B6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ddr, dep: 55}
  - {at: Ddzd, arr: 58, dep: 58}
  - {at: Zlw, arr: 66, dep: 67}
  - {at: Bdpb, arr: 74, dep: 74}
  - {at: Bd, arr: 79, dep: 81}
  - {at: Gz, arr: 89, dep: 89}
  - {at: Tbr, arr: 93, dep: 93}
  - {at: Tbu, arr: 97, dep: 97}
  - {at: Tb, arr: 100, dep: 101}
  - {at: Ht, arr: 117, dep: 119}
  - {at: Hto, arr: 122, dep: 122}
  - {at: Rs, arr: 126, dep: 126}
  - {at: Ow, arr: 133, dep: 133}
  - {at: O, arr: 137, dep: 137}
  - {at: Rvs, arr: 143, dep: 143}
  - {at: Wc, arr: 148, dep: 148}
  - {at: Nmd, arr: 152, dep: 152}
  - {at: Nmgo, arr: 155, dep: 155}
  - {at: Nm, arr: 159, dep: 162}
  - {at: Nml, arr: 165, dep: 165}
  - {at: Est, arr: 170, dep: 170}
  - {at: Ahz, arr: 174, dep: 174}
  - {at: Ah, arr: 179}
- id: D6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ddr, dep: 25}
  - {at: Ddzd, arr: 28, dep: 28}
  - {at: Zlw, arr: 36, dep: 37}
  - {at: Bdpb, arr: 44, dep: 44}
  - {at: Bd, arr: 49, dep: 51}
  - {at: Gz, arr: 59, dep: 59}
  - {at: Tbr, arr: 63, dep: 63}
  - {at: Tbu, arr: 67, dep: 67}
  - {at: Tb, arr: 70, dep: 71}
  - {at: Ht, arr: 87, dep: 89}
  - {at: Hto, arr: 92, dep: 92}
  - {at: Rs, arr: 96, dep: 96}
  - {at: Ow, arr: 103, dep: 103}
  - {at: O, arr: 107, dep: 107}
  - {at: Rvs, arr: 113, dep: 113}
  - {at: Wc, arr: 118, dep: 118}
  - {at: Nmd, arr: 122, dep: 122}
  - {at: Nmgo, arr: 125, dep: 125}
  - {at: Nm, arr: 129, dep: 132}
  - {at: Nml, arr: 135, dep: 135}
  - {at: Est, arr: 140, dep: 140}
  - {at: Ahz, arr: 144, dep: 144}
  - {at: Ah, arr: 149}
- id: A6800
  series: '6800'
  stock: '6800'
  route:
  - {at: Gvc, dep: 15}
  - {at: Vb, arr: 19, dep: 19}
  - {at: Ypb, arr: 22, dep: 22}
  - {at: Ztm, arr: 27, dep: 27}
  - {at: Ztmo, arr: 29, dep: 29}
  - {at: Llzm, arr: 32, dep: 32}
  - {at: Gd, arr: 41, dep: 42}
  - {at: Gdg, arr: 46}
- id: C6800
  series: '6800'
  stock: '6800'
  route:
  - {at: Gvc, dep: 45}
  - {at: Vb, arr: 49, dep: 49}
  - {at: Ypb, arr: 52, dep: 52}
  - {at: Ztm, arr: 57, dep: 57}
  - {at: Ztmo, arr: 59, dep: 59}
  - {at: Llzm, arr: 62, dep: 62}
  - {at: Gd, arr: 71, dep: 72}
  - {at: Gdg, arr: 76}
- id: B6800
  series: '6800'
  stock: '6800'
  route:
  - {at: Gdg, dep: 59}
  - {at: Gd, arr: 63, dep: 64}
  - {at: Llzm, arr: 73, dep: 73}
  - {at: Ztmo, arr: 76, dep: 76}
  - {at: Ztm, arr: 78, dep: 78}
  - {at: Ypb, arr: 83, dep: 83}
  - {at: Vb, arr: 86, dep: 86}
  - {at: Gvc, arr: 90}
- id: D6800
  series: '6800'
  stock: '6800'
  route:
  - {at: Gdg, dep: 29}
  - {at: Gd, arr: 33, dep: 34}
  - {at: Llzm, arr: 43, dep: 43}
  - {at: Ztmo, arr: 46, dep: 46}
  - {at: Ztm, arr: 48, dep: 48}
  - {at: Ypb, arr: 53, dep: 53}
  - {at: Vb, arr: 56, dep: 56}
  - {at: Gvc, arr: 60}
- id: A6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Gvc, dep: 49}
  - {at: Vb, arr: 53, dep: 53}
  - {at: Ypb, arr: 56, dep: 56}
  - {at: Ztm, arr: 61, dep: 61}
  - {at: Ztmo, arr: 63, dep: 63}
  - {at: Llzm, arr: 66, dep: 66}
  - {at: Gd, arr: 75, dep: 80}
  - {at: Gdg, arr: 83, dep: 83}
  - {at: Wd, arr: 92, dep: 93}
  - {at: Vtn, arr: 99, dep: 99}
  - {at: Utt, arr: 102, dep: 102}
  - {at: Utlr, arr: 105, dep: 105}
  - {at: Ut, arr: 109, dep: 114}
  - {at: Utvr, arr: 116, dep: 116}
  - {at: Utln, arr: 119, dep: 119}
  - {at: Htn, arr: 122, dep: 123}
  - {at: Htnc, arr: 126, dep: 126}
  - {at: Cl, arr: 132, dep: 132}
  - {at: Gdm, arr: 140, dep: 148}
  - {at: Tpsw, arr: 156, dep: 156}
  - {at: Tl, arr: 160}
- id: C6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Gvc, dep: 19}
  - {at: Vb, arr: 23, dep: 23}
  - {at: Ypb, arr: 26, dep: 26}
  - {at: Ztm, arr: 31, dep: 31}
  - {at: Ztmo, arr: 33, dep: 33}
  - {at: Llzm, arr: 36, dep: 36}
  - {at: Gd, arr: 45, dep: 50}
  - {at: Gdg, arr: 53, dep: 53}
  - {at: Wd, arr: 62, dep: 63}
  - {at: Vtn, arr: 69, dep: 69}
  - {at: Utt, arr: 72, dep: 72}
  - {at: Utlr, arr: 75, dep: 75}
  - {at: Ut, arr: 79, dep: 84}
  - {at: Utvr, arr: 86, dep: 86}
  - {at: Utln, arr: 89, dep: 89}
  - {at: Htn, arr: 92, dep: 93}
  - {at: Htnc, arr: 96, dep: 96}
  - {at: Cl, arr: 102, dep: 102}
  - {at: Gdm, arr: 110, dep: 118}
  - {at: Tpsw, arr: 126, dep: 126}
  - {at: Tl, arr: 130}
- id: B6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Tl, dep: 45}
  - {at: Tpsw, arr: 49, dep: 49}
  - {at: Gdm, arr: 57, dep: 65}
  - {at: Cl, arr: 73, dep: 73}
  - {at: Htnc, arr: 79, dep: 79}
  - {at: Htn, arr: 82, dep: 83}
  - {at: Utln, arr: 86, dep: 86}
  - {at: Utvr, arr: 89, dep: 89}
  - {at: Ut, arr: 91, dep: 96}
  - {at: Utlr, arr: 100, dep: 100}
  - {at: Utt, arr: 103, dep: 103}
  - {at: Vtn, arr: 106, dep: 106}
  - {at: Wd, arr: 112, dep: 113}
  - {at: Gdg, arr: 122, dep: 122}
  - {at: Gd, arr: 125, dep: 130}
  - {at: Llzm, arr: 139, dep: 139}
  - {at: Ztmo, arr: 142, dep: 142}
  - {at: Ztm, arr: 144, dep: 144}
  - {at: Ypb, arr: 149, dep: 149}
  - {at: Vb, arr: 152, dep: 152}
  - {at: Gvc, arr: 156}
- id: D6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Tl, dep: 15}
  - {at: Tpsw, arr: 19, dep: 19}
  - {at: Gdm, arr: 27, dep: 35}
  - {at: Cl, arr: 43, dep: 43}
  - {at: Htnc, arr: 49, dep: 49}
  - {at: Htn, arr: 52, dep: 53}
  - {at: Utln, arr: 56, dep: 56}
  - {at: Utvr, arr: 59, dep: 59}
  - {at: Ut, arr: 61, dep: 66}
  - {at: Utlr, arr: 70, dep: 70}
  - {at: Utt, arr: 73, dep: 73}
  - {at: Vtn, arr: 76, dep: 76}
  - {at: Wd, arr: 82, dep: 83}
  - {at: Gdg, arr: 92, dep: 92}
  - {at: Gd, arr: 95, dep: 100}
  - {at: Llzm, arr: 109, dep: 109}
  - {at: Ztmo, arr: 112, dep: 112}
  - {at: Ztm, arr: 114, dep: 114}
  - {at: Ypb, arr: 119, dep: 119}
  - {at: Vb, arr: 122, dep: 122}
  - {at: Gvc, arr: 126}
- id: A700
  series: '700'
  stock: '700'
  route:
  - {at: Shl, dep: 32}
  - {at: Asdz, arr: 38, dep: 44}
  - {at: Rai, pass: 44.9}
  - {at: Dvd, pass: 47.6}
  - {at: Dmnz, pass: 48.7}
  - {at: Wp, pass: 53.4}
  - {at: Ampo, pass: 59.6}
  - {at: Almm, pass: 62.5}
  - {at: Alm, arr: 64, dep: 66}
  - {at: Almp, pass: 67.1}
  - {at: Almb, pass: 68.9}
  - {at: Almo, pass: 70}
  - {at: Lls, arr: 80, dep: 81}
  - {at: Dron, pass: 91}
  - {at: Kpnz, pass: 98.6}
  - {at: Zl, arr: 106, dep: 108}
  - {at: Mp, pass: 120.1}
  - {at: Hgv, pass: 130.7}
  - {at: Bl, pass: 138.4}
  - {at: Asn, arr: 147, dep: 147}
  - {at: Hrn, pass: 160.5}
  - {at: Gerp, pass: 163}
  - {at: Gn, arr: 164}
- id: B700
  series: '700'
  stock: '700'
  route:
  - {at: Gn, dep: 11}
  - {at: Gerp, pass: 12}
  - {at: Hrn, pass: 14.5}
  - {at: Asn, arr: 28, dep: 28}
  - {at: Bl, pass: 36.6}
  - {at: Hgv, pass: 44.3}
  - {at: Mp, pass: 54.9}
  - {at: Zl, arr: 67, dep: 69}
  - {at: Kpnz, pass: 76.4}
  - {at: Dron, pass: 84}
  - {at: Lls, arr: 94, dep: 95}
  - {at: Almo, pass: 105}
  - {at: Almb, pass: 106.1}
  - {at: Almp, pass: 107.9}
  - {at: Alm, arr: 109, dep: 111}
  - {at: Almm, pass: 112.5}
  - {at: Ampo, pass: 115.4}
  - {at: Wp, pass: 121.6}
  - {at: Dmnz, pass: 126.3}
  - {at: Dvd, pass: 127.4}
  - {at: Rai, pass: 130.1}
  - {at: Asdz, arr: 131, dep: 137}
  - {at: Shl, arr: 143}
- id: A7000
  series: '7000'
  stock: '7000'
  route:
  - {at: Apd, dep: 0}
  - {at: Apdo, arr: 4, dep: 4}
  - {at: Twl, arr: 10, dep: 10}
  - {at: Dv, arr: 15, dep: 16}
  - {at: Dvc, arr: 21, dep: 21}
  - {at: Hon, arr: 31, dep: 31}
  - {at: Rsn, arr: 37, dep: 37}
  - {at: Wdn, arr: 43, dep: 43}
  - {at: Aml, arr: 48, dep: 48}
  - {at: Amri, arr: 51, dep: 51}
  - {at: Bn, arr: 56.5, dep: 56.5}
  - {at: Hgl, arr: 61.5, dep: 62.5}
  - {at: Esk, arr: 67.5, dep: 67.5}
  - {at: Es, arr: 71.5}
- id: C7000
  series: '7000'
  stock: '7000'
  route:
  - {at: Apd, dep: 30}
  - {at: Apdo, arr: 34, dep: 34}
  - {at: Twl, arr: 40, dep: 40}
  - {at: Dv, arr: 45, dep: 46}
  - {at: Dvc, arr: 51, dep: 51}
  - {at: Hon, arr: 61, dep: 61}
  - {at: Rsn, arr: 67, dep: 67}
  - {at: Wdn, arr: 73, dep: 73}
  - {at: Aml, arr: 78, dep: 78}
  - {at: Amri, arr: 81, dep: 81}
  - {at: Bn, arr: 86.5, dep: 86.5}
  - {at: Hgl, arr: 91.5, dep: 92.5}
  - {at: Esk, arr: 97.5, dep: 97.5}
  - {at: Es, arr: 101.5}
- id: B7000
  series: '7000'
  stock: '7000'
  route:
  - {at: Es, dep: 3}
  - {at: Esk, arr: 7, dep: 7}
  - {at: Hgl, arr: 12, dep: 13}
  - {at: Bn, arr: 18, dep: 18}
  - {at: Amri, arr: 23.5, dep: 23.5}
  - {at: Aml, arr: 26.5, dep: 26.5}
  - {at: Wdn, arr: 31.5, dep: 31.5}
  - {at: Rsn, arr: 37.5, dep: 37.5}
  - {at: Hon, arr: 43.5, dep: 43.5}
  - {at: Dvc, arr: 53.5, dep: 53.5}
  - {at: Dv, arr: 58.5, dep: 59.5}
  - {at: Twl, arr: 64.5, dep: 64.5}
  - {at: Apdo, arr: 70.5, dep: 70.5}
  - {at: Apd, arr: 74.5}
- id: D7000
  series: '7000'
  stock: '7000'
  route:
  - {at: Es, dep: 33}
  - {at: Esk, arr: 37, dep: 37}
  - {at: Hgl, arr: 42, dep: 43}
  - {at: Bn, arr: 48, dep: 48}
  - {at: Amri, arr: 53.5, dep: 53.5}
  - {at: Aml, arr: 56.5, dep: 56.5}
  - {at: Wdn, arr: 61.5, dep: 61.5}
  - {at: Rsn, arr: 67.5, dep: 67.5}
  - {at: Hon, arr: 73.5, dep: 73.5}
  - {at: Dvc, arr: 83.5, dep: 83.5}
  - {at: Dv, arr: 88.5, dep: 89.5}
  - {at: Twl, arr: 94.5, dep: 94.5}
  - {at: Apdo, arr: 100.5, dep: 100.5}
  - {at: Apd, arr: 104.5}
- id: A7100
  series: '7100'
  stock: '7100'
  route:
  - {at: Ddr, dep: 39}
  - {at: Ddrs, arr: 43, dep: 43.5}
  - {at: Sdtb, arr: 47.5, dep: 47.5}
  - {at: Sdt, arr: 50.5, dep: 51}
  - {at: Hbzm, pass: 53.6}
  - {at: Gnd, arr: 55, dep: 55}
  - {at: Bhdv, arr: 58, dep: 58.5}
  - {at: Gr, arr: 64}
- id: C7100
  series: '7100'
  stock: '7100'
  route:
  - {at: Ddr, dep: 9}
  - {at: Ddrs, arr: 13, dep: 13.5}
  - {at: Sdtb, arr: 17.5, dep: 17.5}
  - {at: Sdt, arr: 20.5, dep: 21}
  - {at: Hbzm, pass: 23.6}
  - {at: Gnd, arr: 25, dep: 25}
  - {at: Bhdv, arr: 28, dep: 28.5}
  - {at: Gr, arr: 34}
- id: B7100
  series: '7100'
  stock: '7100'
  route:
  - {at: Gr, dep: 53}
  - {at: Bhdv, arr: 58.5, dep: 59}
  - {at: Gnd, arr: 62, dep: 62}
  - {at: Hbzm, pass: 63.4}
  - {at: Sdt, arr: 66, dep: 66.5}
  - {at: Sdtb, arr: 69.5, dep: 69.5}
  - {at: Ddrs, arr: 73.5, dep: 74}
  - {at: Ddr, arr: 78}
- id: D7100
  series: '7100'
  stock: '7100'
  route:
  - {at: Gr, dep: 23}
  - {at: Bhdv, arr: 28.5, dep: 29}
  - {at: Gnd, arr: 32, dep: 32}
  - {at: Hbzm, pass: 33.4}
  - {at: Sdt, arr: 36, dep: 36.5}
  - {at: Sdtb, arr: 39.5, dep: 39.5}
  - {at: Ddrs, arr: 43.5, dep: 44}
  - {at: Ddr, arr: 48}
- id: A7200
  series: '7200'
  stock: '7200'
  route:
  - {at: Ddr, dep: 41}
  - {at: Ddrs, arr: 45, dep: 45.5}
  - {at: Sdtb, arr: 49.5, dep: 49.5}
  - {at: Sdt, arr: 52.5, dep: 53.5}
  - {at: Hbzm, arr: 56.5, dep: 56.5}
  - {at: Gnd, arr: 58.5, dep: 58.5}
  - {at: Bhdv, arr: 61.5, dep: 62.5}
  - {at: Gr, arr: 67.5, dep: 71.5}
  - {at: Akl, arr: 75.5, dep: 75.5}
  - {at: Ldm, arr: 82.5, dep: 83.5}
  - {at: Bsd, arr: 89.5, dep: 89.5}
  - {at: Gdm, arr: 95.5}
- id: C7200
  series: '7200'
  stock: '7200'
  route:
  - {at: Ddr, dep: 11}
  - {at: Ddrs, arr: 15, dep: 15.5}
  - {at: Sdtb, arr: 19.5, dep: 19.5}
  - {at: Sdt, arr: 22.5, dep: 23.5}
  - {at: Hbzm, arr: 26.5, dep: 26.5}
  - {at: Gnd, arr: 28.5, dep: 28.5}
  - {at: Bhdv, arr: 31.5, dep: 32.5}
  - {at: Gr, arr: 37.5, dep: 41.5}
  - {at: Akl, arr: 45.5, dep: 45.5}
  - {at: Ldm, arr: 52.5, dep: 53.5}
  - {at: Bsd, arr: 59.5, dep: 59.5}
  - {at: Gdm, arr: 65.5}
- id: B7200
  series: '7200'
  stock: '7200'
  route:
  - {at: Gdm, dep: 23}
  - {at: Bsd, arr: 29, dep: 29}
  - {at: Ldm, arr: 35, dep: 36}
  - {at: Akl, arr: 43, dep: 43}
  - {at: Gr, arr: 47, dep: 51}
  - {at: Bhdv, arr: 56, dep: 57}
  - {at: Gnd, arr: 60, dep: 60}
  - {at: Hbzm, arr: 62, dep: 62}
  - {at: Sdt, arr: 65, dep: 66}
  - {at: Sdtb, arr: 69, dep: 69}
  - {at: Ddrs, arr: 73, dep: 73.5}
  - {at: Ddr, arr: 77.5}
- id: D7200
  series: '7200'
  stock: '7200'
  route:
  - {at: Gdm, dep: 53}
  - {at: Bsd, arr: 59, dep: 59}
  - {at: Ldm, arr: 65, dep: 66}
  - {at: Akl, arr: 73, dep: 73}
  - {at: Gr, arr: 77, dep: 81}
  - {at: Bhdv, arr: 86, dep: 87}
  - {at: Gnd, arr: 90, dep: 90}
  - {at: Hbzm, arr: 92, dep: 92}
  - {at: Sdt, arr: 95, dep: 96}
  - {at: Sdtb, arr: 99, dep: 99}
  - {at: Ddrs, arr: 103, dep: 103.5}
  - {at: Ddr, arr: 107.5}
- id: A7300
  series: '7300'
  stock: '7300'
  route:
  - {at: Asd, dep: 24}
  - {at: Asdm, arr: 29, dep: 29}
  - {at: Asa, arr: 32, dep: 32}
  - {at: Dvd, arr: 36, dep: 36}
  - {at: Asb, arr: 38, dep: 38}
  - {at: Ashd, arr: 41, dep: 41}
  - {at: Ac, arr: 44, dep: 44}
  - {at: Bkl, arr: 52, dep: 52}
  - {at: Mas, arr: 56, dep: 56}
  - {at: Utzl, arr: 61, dep: 61}
  - {at: Ut, arr: 64, dep: 67}
  - {at: Utvr, arr: 69, dep: 69}
  - {at: Bnk, arr: 74, dep: 74}
  - {at: Db, arr: 78, dep: 78}
  - {at: Mrn, arr: 84, dep: 84}
  - {at: Vndw, arr: 93, dep: 93}
  - {at: Vndc, arr: 96, dep: 98}
  - {at: Rhn, arr: 104}
- id: C7300
  series: '7300'
  stock: '7300'
  route:
  - {at: Asd, dep: 54}
  - {at: Asdm, arr: 59, dep: 59}
  - {at: Asa, arr: 62, dep: 62}
  - {at: Dvd, arr: 66, dep: 66}
  - {at: Asb, arr: 68, dep: 68}
  - {at: Ashd, arr: 71, dep: 71}
  - {at: Ac, arr: 74, dep: 74}
  - {at: Bkl, arr: 82, dep: 82}
  - {at: Mas, arr: 86, dep: 86}
  - {at: Utzl, arr: 91, dep: 91}
  - {at: Ut, arr: 94, dep: 97}
  - {at: Utvr, arr: 99, dep: 99}
  - {at: Bnk, arr: 104, dep: 104}
  - {at: Db, arr: 108, dep: 108}
  - {at: Mrn, arr: 114, dep: 114}
  - {at: Vndw, arr: 123, dep: 123}
  - {at: Vndc, arr: 126, dep: 128}
  - {at: Rhn, arr: 134}
- id: B7300
  series: '7300'
  stock: '7300'
  route:
  - {at: Rhn, dep: 51}
  - {at: Vndc, arr: 57, dep: 59}
  - {at: Vndw, arr: 62, dep: 62}
  - {at: Mrn, arr: 71, dep: 71}
  - {at: Db, arr: 77, dep: 77}
  - {at: Bnk, arr: 81, dep: 81}
  - {at: Utvr, arr: 86, dep: 86}
  - {at: Ut, arr: 88, dep: 91}
  - {at: Utzl, arr: 94, dep: 94}
  - {at: Mas, arr: 99, dep: 99}
  - {at: Bkl, arr: 103, dep: 103}
  - {at: Ac, arr: 111, dep: 111}
  - {at: Ashd, arr: 114, dep: 114}
  - {at: Asb, arr: 117, dep: 117}
  - {at: Dvd, arr: 119, dep: 119}
  - {at: Asa, arr: 123, dep: 123}
  - {at: Asdm, arr: 126, dep: 126}
  - {at: Asd, arr: 131}
- id: D7300
  series: '7300'
  stock: '7300'
  route:
  - {at: Rhn, dep: 21}
  - {at: Vndc, arr: 27, dep: 29}
  - {at: Vndw, arr: 32, dep: 32}
  - {at: Mrn, arr: 41, dep: 41}
  - {at: Db, arr: 47, dep: 47}
  - {at: Bnk, arr: 51, dep: 51}
  - {at: Utvr, arr: 56, dep: 56}
  - {at: Ut, arr: 58, dep: 61}
  - {at: Utzl, arr: 64, dep: 64}
  - {at: Mas, arr: 69, dep: 69}
  - {at: Bkl, arr: 73, dep: 73}
  - {at: Ac, arr: 81, dep: 81}
  - {at: Ashd, arr: 84, dep: 84}
  - {at: Asb, arr: 87, dep: 87}
  - {at: Dvd, arr: 89, dep: 89}
  - {at: Asa, arr: 93, dep: 93}
  - {at: Asdm, arr: 96, dep: 96}
  - {at: Asd, arr: 101}
- id: A7400
  series: '7400'
  stock: '7400'
  route:
  - {at: Utg, dep: 52}
  - {at: Kma, arr: 57, dep: 57}
  - {at: Wm, arr: 60, dep: 65}
  - {at: Zzs, arr: 68, dep: 68}
  - {at: Kz, arr: 71, dep: 71}
  - {at: Zd, arr: 74, dep: 74}
  - {at: Ass, arr: 80, dep: 80}
  - {at: Asd, arr: 86, dep: 88}
  - {at: Asdm, arr: 93, dep: 93}
  - {at: Asa, arr: 96, dep: 96}
  - {at: Dvd, arr: 99, dep: 99}
  - {at: Asb, arr: 102, dep: 103}
  - {at: Ashd, arr: 106, dep: 106}
  - {at: Ac, arr: 109, dep: 109}
  - {at: Bkl, arr: 117, dep: 117}
  - {at: Mas, arr: 122, dep: 122}
  - {at: Utzl, arr: 127, dep: 127}
  - {at: Ut, arr: 130, dep: 135}
  - {at: Utvr, arr: 137, dep: 137}
  - {at: Bnk, arr: 142, dep: 142}
  - {at: Db, arr: 146}
- id: C7400
  series: '7400'
  stock: '7400'
  route:
  - {at: Utg, dep: 22}
  - {at: Kma, arr: 27, dep: 27}
  - {at: Wm, arr: 30, dep: 35}
  - {at: Zzs, arr: 38, dep: 38}
  - {at: Kz, arr: 41, dep: 41}
  - {at: Zd, arr: 44, dep: 44}
  - {at: Ass, arr: 50, dep: 50}
  - {at: Asd, arr: 56, dep: 58}
  - {at: Asdm, arr: 63, dep: 63}
  - {at: Asa, arr: 66, dep: 66}
  - {at: Dvd, arr: 69, dep: 69}
  - {at: Asb, arr: 72, dep: 73}
  - {at: Ashd, arr: 76, dep: 76}
  - {at: Ac, arr: 79, dep: 79}
  - {at: Bkl, arr: 87, dep: 87}
  - {at: Mas, arr: 92, dep: 92}
  - {at: Utzl, arr: 97, dep: 97}
  - {at: Ut, arr: 100, dep: 105}
  - {at: Utvr, arr: 107, dep: 107}
  - {at: Bnk, arr: 112, dep: 112}
  - {at: Db, arr: 116}
- id: B7400
  series: '7400'
  stock: '7400'
  route:
  - {at: Db, dep: 39}
  - {at: Bnk, arr: 43, dep: 43}
  - {at: Utvr, arr: 48, dep: 48}
  - {at: Ut, arr: 50, dep: 55}
  - {at: Utzl, arr: 58, dep: 58}
  - {at: Mas, arr: 63, dep: 63}
  - {at: Bkl, arr: 68, dep: 68}
  - {at: Ac, arr: 76, dep: 76}
  - {at: Ashd, arr: 79, dep: 79}
  - {at: Asb, arr: 82, dep: 83}
  - {at: Dvd, arr: 86, dep: 86}
  - {at: Asa, arr: 89, dep: 89}
  - {at: Asdm, arr: 92, dep: 92}
  - {at: Asd, arr: 97, dep: 99}
  - {at: Ass, arr: 105, dep: 105}
  - {at: Zd, arr: 111, dep: 111}
  - {at: Kz, arr: 114, dep: 114}
  - {at: Zzs, arr: 117, dep: 117}
  - {at: Wm, arr: 120, dep: 125}
  - {at: Kma, arr: 128, dep: 128}
  - {at: Utg, arr: 133}
- id: D7400
  series: '7400'
  stock: '7400'
  route:
  - {at: Db, dep: 9}
  - {at: Bnk, arr: 13, dep: 13}
  - {at: Utvr, arr: 18, dep: 18}
  - {at: Ut, arr: 20, dep: 25}
  - {at: Utzl, arr: 28, dep: 28}
  - {at: Mas, arr: 33, dep: 33}
  - {at: Bkl, arr: 38, dep: 38}
  - {at: Ac, arr: 46, dep: 46}
  - {at: Ashd, arr: 49, dep: 49}
  - {at: Asb, arr: 52, dep: 53}
  - {at: Dvd, arr: 56, dep: 56}
  - {at: Asa, arr: 59, dep: 59}
  - {at: Asdm, arr: 62, dep: 62}
  - {at: Asd, arr: 67, dep: 69}
  - {at: Ass, arr: 75, dep: 75}
  - {at: Zd, arr: 81, dep: 81}
  - {at: Kz, arr: 84, dep: 84}
  - {at: Zzs, arr: 87, dep: 87}
  - {at: Wm, arr: 90, dep: 95}
  - {at: Kma, arr: 98, dep: 98}
  - {at: Utg, arr: 103}
- id: A7500
  series: '7500'
  stock: '7500'
  route:
  - {at: Ed, dep: 6}
  - {at: Wf, arr: 12, dep: 12}
  - {at: Otb, arr: 16, dep: 16}
  - {at: Ah, arr: 20}
- id: C7500
  series: '7500'
  stock: '7500'
  route:
  - {at: Ed, dep: 36}
  - {at: Wf, arr: 42, dep: 42}
  - {at: Otb, arr: 46, dep: 46}
  - {at: Ah, arr: 50}
- id: B7500
  series: '7500'
  stock: '7500'
  route:
  - {at: Ah, dep: 39}
  - {at: Otb, arr: 43, dep: 43}
  - {at: Wf, arr: 47, dep: 47}
  - {at: Ed, arr: 53}
- id: D7500
  series: '7500'
  stock: '7500'
  route:
  - {at: Ah, dep: 9}
  - {at: Otb, arr: 13, dep: 13}
  - {at: Wf, arr: 17, dep: 17}
  - {at: Ed, arr: 23}
- id: A7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Wc, dep: 15}
  - {at: Nmd, arr: 19, dep: 19}
  - {at: Nmgo, arr: 22, dep: 22}
  - {at: Nm, arr: 26, dep: 27}
  - {at: Nml, arr: 30, dep: 30}
  - {at: Est, arr: 35, dep: 35}
  - {at: Ahz, arr: 39, dep: 39}
  - {at: Ah, arr: 44, dep: 49}
  - {at: Ahp, arr: 51, dep: 51}
  - {at: Ahpr, arr: 55, dep: 55}
  - {at: Vp, arr: 58, dep: 58}
  - {at: Rh, arr: 62, dep: 62}
  - {at: Dr, arr: 67, dep: 68}
  - {at: Bmn, arr: 72, dep: 72}
  - {at: Zp, arr: 78}
- id: C7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Wc, dep: 45}
  - {at: Nmd, arr: 49, dep: 49}
  - {at: Nmgo, arr: 52, dep: 52}
  - {at: Nm, arr: 56, dep: 57}
  - {at: Nml, arr: 60, dep: 60}
  - {at: Est, arr: 65, dep: 65}
  - {at: Ahz, arr: 69, dep: 69}
  - {at: Ah, arr: 74, dep: 79}
  - {at: Ahp, arr: 81, dep: 81}
  - {at: Ahpr, arr: 85, dep: 85}
  - {at: Vp, arr: 88, dep: 88}
  - {at: Rh, arr: 92, dep: 92}
  - {at: Dr, arr: 97, dep: 98}
  - {at: Bmn, arr: 102, dep: 102}
  - {at: Zp, arr: 108}
- id: B7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Zp, dep: 34}
  - {at: Bmn, arr: 40, dep: 40}
  - {at: Dr, arr: 44, dep: 45}
  - {at: Rh, arr: 50, dep: 50}
  - {at: Vp, arr: 54, dep: 54}
  - {at: Ahpr, arr: 57, dep: 57}
  - {at: Ahp, arr: 61, dep: 61}
  - {at: Ah, arr: 63, dep: 68}
  - {at: Ahz, arr: 73, dep: 73}
  - {at: Est, arr: 77, dep: 77}
  - {at: Nml, arr: 82, dep: 82}
  - {at: Nm, arr: 85, dep: 86}
  - {at: Nmgo, arr: 90, dep: 90}
  - {at: Nmd, arr: 93, dep: 93}
  - {at: Wc, arr: 97}
- id: D7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Zp, dep: 4}
  - {at: Bmn, arr: 10, dep: 10}
  - {at: Dr, arr: 14, dep: 15}
  - {at: Rh, arr: 20, dep: 20}
  - {at: Vp, arr: 24, dep: 24}
  - {at: Ahpr, arr: 27, dep: 27}
  - {at: Ahp, arr: 31, dep: 31}
  - {at: Ah, arr: 33, dep: 38}
  - {at: Ahz, arr: 43, dep: 43}
  - {at: Est, arr: 47, dep: 47}
  - {at: Nml, arr: 52, dep: 52}
  - {at: Nm, arr: 55, dep: 56}
  - {at: Nmgo, arr: 60, dep: 60}
  - {at: Nmd, arr: 63, dep: 63}
  - {at: Wc, arr: 67}
- id: A7900
  series: '7900'
  stock: '7900'
  route:
  - {at: Zl, dep: 13}
  - {at: Hno, arr: 22, dep: 24}
  - {at: Rat, arr: 28, dep: 32}
  - {at: Nvd, arr: 39, dep: 42}
  - {at: Wdn, arr: 47, dep: 49}
  - {at: Aml, arr: 53, dep: 53}
  - {at: Amri, arr: 56, dep: 56}
  - {at: Bn, arr: 61, dep: 61}
  - {at: Hgl, arr: 66, dep: 70}
  - {at: Esk, arr: 74, dep: 74}
  - {at: Es, arr: 79}
- id: C7900
  series: '7900'
  stock: '7900'
  route:
  - {at: Zl, dep: 43}
  - {at: Hno, arr: 52, dep: 54}
  - {at: Rat, arr: 58, dep: 62}
  - {at: Nvd, arr: 69, dep: 72}
  - {at: Wdn, arr: 77, dep: 79}
  - {at: Aml, arr: 83, dep: 83}
  - {at: Amri, arr: 86, dep: 86}
  - {at: Bn, arr: 91, dep: 91}
  - {at: Hgl, arr: 96, dep: 100}
  - {at: Esk, arr: 104, dep: 104}
  - {at: Es, arr: 109}
- id: B7900
  series: '7900'
  stock: '7900'
  route:
  - {at: Es, dep: 18}
  - {at: Esk, arr: 23, dep: 23}
  - {at: Hgl, arr: 27, dep: 31}
  - {at: Bn, arr: 36, dep: 36}
  - {at: Amri, arr: 41, dep: 41}
  - {at: Aml, arr: 44, dep: 44}
  - {at: Wdn, arr: 48, dep: 50}
  - {at: Nvd, arr: 55, dep: 58}
  - {at: Rat, arr: 65, dep: 69}
  - {at: Hno, arr: 73, dep: 75}
  - {at: Zl, arr: 84}
- id: D7900
  series: '7900'
  stock: '7900'
  route:
  - {at: Es, dep: 48}
  - {at: Esk, arr: 53, dep: 53}
  - {at: Hgl, arr: 57, dep: 61}
  - {at: Bn, arr: 66, dep: 66}
  - {at: Amri, arr: 71, dep: 71}
  - {at: Aml, arr: 74, dep: 74}
  - {at: Wdn, arr: 78, dep: 80}
  - {at: Nvd, arr: 85, dep: 88}
  - {at: Rat, arr: 95, dep: 99}
  - {at: Hno, arr: 103, dep: 105}
  - {at: Zl, arr: 114}
- id: A8000
  series: '8000'
  stock: '8000'
  route:
  - {at: Zl, dep: 0, open: true}
  - {at: Dl, arr: 8, dep: 8}
  - {at: Omn, arr: 15, dep: 16}
  - {at: Mrb, arr: 22, dep: 22}
  - {at: Hdb, arr: 28, dep: 28}
  - {at: Gbg, arr: 32, dep: 32}
  - {at: Co, arr: 38, dep: 40}
  - {at: Dln, arr: 43, dep: 43}
  - {at: Na, arr: 48, dep: 49}
  - {at: Emnz, arr: 52, dep: 54}
  - {at: Emn, arr: 57}
- id: B8000
  series: '8000'
  stock: '8000'
  route:
  - {at: Emn, dep: 6}
  - {at: Emnz, arr: 9, dep: 11}
  - {at: Na, arr: 14, dep: 15}
  - {at: Dln, arr: 20, dep: 20}
  - {at: Co, arr: 23, dep: 25}
  - {at: Gbg, arr: 31, dep: 31}
  - {at: Hdb, arr: 35, dep: 35}
  - {at: Mrb, arr: 41, dep: 41}
  - {at: Omn, arr: 47, dep: 48}
  - {at: Dl, arr: 55, dep: 55}
  - {at: Zl, arr: 63, open: true}
- id: A8100
  series: '8100'
  stock: '8100'
  route:
  - {at: Asd, dep: 29}
  - {at: Ass, arr: 35, dep: 35}
  - {at: Asdl, arr: 39, dep: 39}
  - {at: Shl, arr: 45, dep: 47}
  - {at: Hfd, arr: 52}
- id: C8100
  series: '8100'
  stock: '8100'
  route:
  - {at: Asd, dep: 59}
  - {at: Ass, arr: 65, dep: 65}
  - {at: Asdl, arr: 69, dep: 69}
  - {at: Shl, arr: 75, dep: 77}
  - {at: Hfd, arr: 82}
- id: B8100
  series: '8100'
  stock: '8100'
  route:
  - {at: Hfd, dep: 10}
  - {at: Shl, arr: 15, dep: 17}
  - {at: Asdl, arr: 23, dep: 23}
  - {at: Ass, arr: 27, dep: 27}
  - {at: Asd, arr: 33}
- id: D8100
  series: '8100'
  stock: '8100'
  route:
  - {at: Hfd, dep: 40}
  - {at: Shl, arr: 45, dep: 47}
  - {at: Asdl, arr: 53, dep: 53}
  - {at: Ass, arr: 57, dep: 57}
  - {at: Asd, arr: 63}
- id: A8200
  series: '8200'
  stock: '8200'
  route:
  - {at: Asd, dep: 5}
  - {at: Ass, arr: 11, dep: 12}
  - {at: Asdl, arr: 16, dep: 16}
  - {at: Shl, arr: 22, dep: 25}
  - {at: Hfd, arr: 29}
- id: C8200
  series: '8200'
  stock: '8200'
  route:
  - {at: Asd, dep: 35}
  - {at: Ass, arr: 41, dep: 42}
  - {at: Asdl, arr: 46, dep: 46}
  - {at: Shl, arr: 52, dep: 55}
  - {at: Hfd, arr: 59}
- id: B8200
  series: '8200'
  stock: '8200'
  route:
  - {at: Hfd, dep: 36}
  - {at: Shl, arr: 40, dep: 43}
  - {at: Asdl, arr: 49, dep: 49}
  - {at: Ass, arr: 53, dep: 54}
  - {at: Asd, arr: 60}
- id: D8200
  series: '8200'
  stock: '8200'
  route:
  - {at: Hfd, dep: 6}
  - {at: Shl, arr: 10, dep: 13}
  - {at: Asdl, arr: 19, dep: 19}
  - {at: Ass, arr: 23, dep: 24}
  - {at: Asd, arr: 30}
- id: A8300
  series: '8300'
  stock: '8300'
  route:
  - {at: Asd, dep: 49}
  - {at: Ass, arr: 55, dep: 56}
  - {at: Asdl, arr: 60, dep: 60}
  - {at: Shl, arr: 66, dep: 68}
  - {at: Hfd, arr: 72}
- id: C8300
  series: '8300'
  stock: '8300'
  route:
  - {at: Asd, dep: 19}
  - {at: Ass, arr: 25, dep: 26}
  - {at: Asdl, arr: 30, dep: 30}
  - {at: Shl, arr: 36, dep: 38}
  - {at: Hfd, arr: 42}
- id: B8300
  series: '8300'
  stock: '8300'
  route:
  - {at: Hfd, dep: 19}
  - {at: Shl, arr: 23, dep: 25}
  - {at: Asdl, arr: 31, dep: 31}
  - {at: Ass, arr: 35, dep: 36}
  - {at: Asd, arr: 42}
- id: D8300
  series: '8300'
  stock: '8300'
  route:
  - {at: Hfd, dep: 49}
  - {at: Shl, arr: 53, dep: 55}
  - {at: Asdl, arr: 61, dep: 61}
  - {at: Ass, arr: 65, dep: 66}
  - {at: Asd, arr: 72}
- id: A8400
  series: '8400'
  stock: '8400'
  route:
  - {at: Asd, dep: 55}
  - {at: Ass, arr: 60, dep: 60}
  - {at: Asdl, arr: 64, dep: 64}
  - {at: Shl, arr: 70, dep: 72}
  - {at: Hfd, arr: 76}
- id: C8400
  series: '8400'
  stock: '8400'
  route:
  - {at: Asd, dep: 25}
  - {at: Ass, arr: 30, dep: 30}
  - {at: Asdl, arr: 34, dep: 34}
  - {at: Shl, arr: 40, dep: 42}
  - {at: Hfd, arr: 46}
- id: B8400
  series: '8400'
  stock: '8400'
  route:
  - {at: Hfd, dep: 54}
  - {at: Shl, arr: 58, dep: 60}
  - {at: Asdl, arr: 66, dep: 66}
  - {at: Ass, arr: 70, dep: 70}
  - {at: Asd, arr: 75}
- id: D8400
  series: '8400'
  stock: '8400'
  route:
  - {at: Hfd, dep: 24}
  - {at: Shl, arr: 28, dep: 30}
  - {at: Asdl, arr: 36, dep: 36}
  - {at: Ass, arr: 40, dep: 40}
  - {at: Asd, arr: 45}
- id: A8500
  series: '8500'
  stock: '8500'
  route:
  - {at: Zl, dep: 43}
  - {at: Zlsh, arr: 47, dep: 47}
  - {at: Kpn, arr: 54}
- id: C8500
  series: '8500'
  stock: '8500'
  route:
  - {at: Zl, dep: 13}
  - {at: Zlsh, arr: 17, dep: 17}
  - {at: Kpn, arr: 24}
- id: B8500
  series: '8500'
  stock: '8500'
  route:
  - {at: Kpn, dep: 52}
  - {at: Zlsh, arr: 59, dep: 59}
  - {at: Zl, arr: 63}
- id: D8500
  series: '8500'
  stock: '8500'
  route:
  - {at: Kpn, dep: 22}
  - {at: Zlsh, arr: 29, dep: 29}
  - {at: Zl, arr: 33}
- id: A8600
  series: '8600'
  stock: '8600'
  route:
  - {at: Apn, dep: 15}
  - {at: Bsk, arr: 20, dep: 21}
  - {at: Bsks, arr: 23, dep: 23}
  - {at: Wadn, arr: 25, dep: 25}
  - {at: Wad, arr: 28, dep: 30}
  - {at: Wadt, arr: 33, dep: 33}
  - {at: Gd, arr: 39}
- id: C8600
  series: '8600'
  stock: '8600'
  route:
  - {at: Apn, dep: 45}
  - {at: Bsk, arr: 50, dep: 51}
  - {at: Bsks, arr: 53, dep: 53}
  - {at: Wadn, arr: 55, dep: 55}
  - {at: Wad, arr: 58, dep: 60}
  - {at: Wadt, arr: 63, dep: 63}
  - {at: Gd, arr: 69}
- id: B8600
  series: '8600'
  stock: '8600'
  route:
  - {at: Gd, dep: 8}
  - {at: Wadt, arr: 14, dep: 14}
  - {at: Wad, arr: 17, dep: 19}
  - {at: Wadn, arr: 22, dep: 22}
  - {at: Bsks, arr: 24, dep: 24}
  - {at: Bsk, arr: 26, dep: 27}
  - {at: Apn, arr: 32}
- id: D8600
  series: '8600'
  stock: '8600'
  route:
  - {at: Gd, dep: 38}
  - {at: Wadt, arr: 44, dep: 44}
  - {at: Wad, arr: 47, dep: 49}
  - {at: Wadn, arr: 52, dep: 52}
  - {at: Bsks, arr: 54, dep: 54}
  - {at: Bsk, arr: 56, dep: 57}
  - {at: Apn, arr: 62}
- id: A8700
  series: '8700'
  stock: '8700'
  route:
  - {at: Apn, dep: 1}
  - {at: Bsk, arr: 5.5, dep: 6.5}
  - {at: Bsks, arr: 8.5, dep: 8.5}
  - {at: Wadn, arr: 10.5, dep: 10.5}
  - {at: Wad, arr: 13, dep: 14}
  - {at: Wadt, arr: 16.5, dep: 16.5}
  - {at: Gd, arr: 23}
- id: C8700
  series: '8700'
  stock: '8700'
  route:
  - {at: Apn, dep: 31}
  - {at: Bsk, arr: 35.5, dep: 36.5}
  - {at: Bsks, arr: 38.5, dep: 38.5}
  - {at: Wadn, arr: 40.5, dep: 40.5}
  - {at: Wad, arr: 43, dep: 44}
  - {at: Wadt, arr: 46.5, dep: 46.5}
  - {at: Gd, arr: 53}
- id: B8700
  series: '8700'
  stock: '8700'
  route:
  - {at: Gd, dep: 2}
  - {at: Wadt, arr: 8.5, dep: 8.5}
  - {at: Wad, arr: 11, dep: 12}
  - {at: Wadn, arr: 14.5, dep: 14.5}
  - {at: Bsks, arr: 16.5, dep: 16.5}
  - {at: Bsk, arr: 18.5, dep: 19.5}
  - {at: Apn, arr: 24}
- id: D8700
  series: '8700'
  stock: '8700'
  route:
  - {at: Gd, dep: 32}
  - {at: Wadt, arr: 38.5, dep: 38.5}
  - {at: Wad, arr: 41, dep: 42}
  - {at: Wadn, arr: 44.5, dep: 44.5}
  - {at: Bsks, arr: 46.5, dep: 46.5}
  - {at: Bsk, arr: 48.5, dep: 49.5}
  - {at: Apn, arr: 54}
- id: A8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ledn, dep: 27}
  - {at: Ldl, arr: 32, dep: 32}
  - {at: Apn, arr: 40, dep: 41}
  - {at: Bdg, arr: 48, dep: 49}
  - {at: Wd, arr: 57, dep: 58}
  - {at: Vtn, pass: 63.3}
  - {at: Utt, pass: 65}
  - {at: Utlr, arr: 66, dep: 66}
  - {at: Ut, arr: 70, dep: 74}
  - {at: Utvr, arr: 77, dep: 77}
  - {at: Utln, arr: 80, dep: 80}
  - {at: Htn, arr: 84, dep: 84}
  - {at: Htnc, arr: 87, dep: 88}
  - {at: Cl, arr: 94, dep: 94}
  - {at: Gdm, arr: 99, dep: 105}
  - {at: Zbm, arr: 112, dep: 112}
  - {at: Ht, arr: 120}
- id: C8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ledn, dep: 57}
  - {at: Ldl, arr: 62, dep: 62}
  - {at: Apn, arr: 70, dep: 71}
  - {at: Bdg, arr: 78, dep: 79}
  - {at: Wd, arr: 87, dep: 88}
  - {at: Vtn, pass: 93.3}
  - {at: Utt, pass: 95}
  - {at: Utlr, arr: 96, dep: 96}
  - {at: Ut, arr: 100, dep: 104}
  - {at: Utvr, arr: 107, dep: 107}
  - {at: Utln, arr: 110, dep: 110}
  - {at: Htn, arr: 114, dep: 114}
  - {at: Htnc, arr: 117, dep: 118}
  - {at: Cl, arr: 124, dep: 124}
  - {at: Gdm, arr: 129, dep: 135}
  - {at: Zbm, arr: 142, dep: 142}
  - {at: Ht, arr: 150}
- id: B8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ht, dep: 8}
  - {at: Zbm, arr: 16, dep: 16}
  - {at: Gdm, arr: 23, dep: 29}
  - {at: Cl, arr: 34, dep: 34}
  - {at: Htnc, arr: 40, dep: 41}
  - {at: Htn, arr: 44, dep: 44}
  - {at: Utln, arr: 48, dep: 48}
  - {at: Utvr, arr: 51, dep: 51}
  - {at: Ut, arr: 54, dep: 58}
  - {at: Utlr, arr: 62, dep: 62}
  - {at: Utt, pass: 63}
  - {at: Vtn, pass: 64.7}
  - {at: Wd, arr: 70, dep: 71}
  - {at: Bdg, arr: 79, dep: 80}
  - {at: Apn, arr: 87, dep: 88}
  - {at: Ldl, arr: 96, dep: 96}
  - {at: Ledn, arr: 101}
- id: D8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ht, dep: 38}
  - {at: Zbm, arr: 46, dep: 46}
  - {at: Gdm, arr: 53, dep: 59}
  - {at: Cl, arr: 64, dep: 64}
  - {at: Htnc, arr: 70, dep: 71}
  - {at: Htn, arr: 74, dep: 74}
  - {at: Utln, arr: 78, dep: 78}
  - {at: Utvr, arr: 81, dep: 81}
  - {at: Ut, arr: 84, dep: 88}
  - {at: Utlr, arr: 92, dep: 92}
  - {at: Utt, pass: 93}
  - {at: Vtn, pass: 94.7}
  - {at: Wd, arr: 100, dep: 101}
  - {at: Bdg, arr: 109, dep: 110}
  - {at: Apn, arr: 117, dep: 118}
  - {at: Ldl, arr: 126, dep: 126}
  - {at: Ledn, arr: 131}
- id: A8900
  series: '8900'
  stock: '8900'
  route:
  - {at: Ledn, dep: 6}
  - {at: Ldl, arr: 11, dep: 11}
  - {at: Apn, arr: 19, dep: 21}
  - {at: Bdg, arr: 27.5, dep: 28.5}
  - {at: Wd, arr: 36.5, dep: 36.5}
  - {at: Vtn, arr: 42.5, dep: 42.5}
  - {at: Utt, arr: 46.5, dep: 46.5}
  - {at: Utlr, arr: 48.5, dep: 48.5}
  - {at: Ut, arr: 52.5}
- id: C8900
  series: '8900'
  stock: '8900'
  route:
  - {at: Ledn, dep: 36}
  - {at: Ldl, arr: 41, dep: 41}
  - {at: Apn, arr: 49, dep: 51}
  - {at: Bdg, arr: 57.5, dep: 58.5}
  - {at: Wd, arr: 66.5, dep: 66.5}
  - {at: Vtn, arr: 72.5, dep: 72.5}
  - {at: Utt, arr: 76.5, dep: 76.5}
  - {at: Utlr, arr: 78.5, dep: 78.5}
  - {at: Ut, arr: 82.5}
- id: B8900
  series: '8900'
  stock: '8900'
  route:
  - {at: Ut, dep: 59}
  - {at: Utlr, arr: 63, dep: 63}
  - {at: Utt, arr: 65, dep: 65}
  - {at: Vtn, arr: 69, dep: 69}
  - {at: Wd, arr: 75, dep: 75}
  - {at: Bdg, arr: 83, dep: 84}
  - {at: Apn, arr: 90.5, dep: 92.5}
  - {at: Ldl, arr: 100.5, dep: 100.5}
  - {at: Ledn, arr: 105.5}
- id: D8900
  series: '8900'
  stock: '8900'
  route:
  - {at: Ut, dep: 29}
  - {at: Utlr, arr: 33, dep: 33}
  - {at: Utt, arr: 35, dep: 35}
  - {at: Vtn, arr: 39, dep: 39}
  - {at: Wd, arr: 45, dep: 45}
  - {at: Bdg, arr: 53, dep: 54}
  - {at: Apn, arr: 60.5, dep: 62.5}
  - {at: Ldl, arr: 70.5, dep: 70.5}
  - {at: Ledn, arr: 75.5}
- id: A9300
  series: '9300'
  stock: '9300'
  route:
  - {at: Rtd, dep: 9}
  - {at: Hfd, pass: 32.6}
  - {at: Shl, arr: 35, dep: 38}
  - {at: Asdl, pass: 44.7}
  - {at: Ass, pass: 47.9}
  - {at: Asd, arr: 52}
- id: B9300
  series: '9300'
  stock: '9300'
  route:
  - {at: Asd, dep: 12}
  - {at: Ass, pass: 16.1}
  - {at: Asdl, pass: 19.3}
  - {at: Shl, arr: 26, dep: 29}
  - {at: Hfd, pass: 31.4}
  - {at: Rtd, arr: 55}
- id: A9500
  series: '9500'
  stock: '9500'
  route:
  - {at: Rtd, dep: 0}
  - {at: Hfd, pass: 24.5}
  - {at: Shl, arr: 27, dep: 29}
  - {at: Asdz, arr: 35, dep: 37}
  - {at: Rai, pass: 38}
  - {at: Dvd, pass: 40.8}
  - {at: Dmnz, pass: 42}
  - {at: Wp, pass: 46.9}
  - {at: Ampo, pass: 53.4}
  - {at: Almm, pass: 56.4}
  - {at: Alm, arr: 58, dep: 60}
  - {at: Almp, pass: 61.9}
  - {at: Almb, arr: 65, dep: 65}
  - {at: Almo, pass: 66.1}
  - {at: Lls, arr: 76}
- id: B9500
  series: '9500'
  stock: '9500'
  route:
  - {at: Lls, dep: 28}
  - {at: Almo, pass: 37.9}
  - {at: Almb, arr: 39, dep: 39}
  - {at: Almp, pass: 42.1}
  - {at: Alm, arr: 44, dep: 46}
  - {at: Almm, pass: 47.6}
  - {at: Ampo, pass: 50.6}
  - {at: Wp, pass: 57.1}
  - {at: Dmnz, pass: 62}
  - {at: Dvd, pass: 63.2}
  - {at: Rai, pass: 66}
  - {at: Asdz, arr: 67, dep: 69}
  - {at: Shl, arr: 75, dep: 77}
  - {at: Hfd, pass: 79.5}
  - {at: Rtd, arr: 104}
- id: GV1a
  series: GV1
  kind: freight
  route:
  - {at: Zlw, dep: 0}
  - {at: Bdpb, pass: 7.2}
  - {at: Bd, pass: 10.2}
  - {at: Gz, pass: 17.4}
  - {at: Tbr, pass: 20.9}
  - {at: Tbu, pass: 23.8}
  - {at: Tb, pass: 25.4}
  - {at: Ot, pass: 31.1}
  - {at: Btl, pass: 37.1}
  - {at: Bet, pass: 43.9}
  - {at: Ehs, pass: 49.6}
  - {at: Ehv, pass: 51}
  - {at: Hmbv, pass: 57.3}
  - {at: Hmh, pass: 58.6}
  - {at: Hm, pass: 60.2}
  - {at: Hmbh, pass: 62.2}
  - {at: Dn, pass: 66.6}
  - {at: Hrt, pass: 79.3}
  - {at: Br, pass: 86.3}
  - {at: Vl, arr: 87.4}
- id: GV1b
  series: GV1
  kind: freight
  route:
  - {at: Vl, dep: 36}
  - {at: Br, pass: 37.1}
  - {at: Hrt, pass: 44.1}
  - {at: Dn, pass: 56.8}
  - {at: Hmbh, pass: 61.2}
  - {at: Hm, pass: 63.2}
  - {at: Hmh, pass: 64.8}
  - {at: Hmbv, pass: 66.1}
  - {at: Ehv, pass: 72.4}
  - {at: Ehs, pass: 73.8}
  - {at: Bet, pass: 79.5}
  - {at: Btl, pass: 86.3}
  - {at: Ot, pass: 92.3}
  - {at: Tb, pass: 98}
  - {at: Tbu, pass: 99.6}
  - {at: Tbr, pass: 102.5}
  - {at: Gz, pass: 106}
  - {at: Bd, pass: 113.2}
  - {at: Bdpb, pass: 116.2}
  - {at: Zlw, arr: 123.4}
- id: GV2a
  series: GV2
  kind: freight
  route:
  - {at: Amf, dep: 9}
  - {at: Hvl, pass: 13.3}
  - {at: Apd, pass: 38.2}
  - {at: Apdm, pass: 39.7}
  - {at: Kbk, pass: 44.2}
  - {at: Vem, pass: 47.5}
  - {at: Zp, pass: 50.2}
  - {at: Lc, pass: 61.4}
  - {at: Go, pass: 70.6}
  - {at: Ddn, pass: 77.3}
  - {at: Hglg, pass: 80.1}
  - {at: Hgl, pass: 81.1}
  - {at: Hglo, pass: 82.4}
  - {at: Odz, arr: 88.7}
- id: GV2b
  series: GV2
  kind: freight
  route:
  - {at: Odz, dep: 42}
  - {at: Hglo, pass: 48.3}
  - {at: Hgl, pass: 49.6}
  - {at: Hglg, pass: 50.6}
  - {at: Ddn, pass: 53.4}
  - {at: Go, pass: 60.1}
  - {at: Lc, pass: 69.3}
  - {at: Zp, pass: 80.5}
  - {at: Vem, pass: 83.2}
  - {at: Kbk, pass: 86.5}
  - {at: Apdm, pass: 91}
  - {at: Apd, pass: 92.5}
  - {at: Hvl, pass: 117.4}
  - {at: Amf, arr: 121.7}
- id: GV3a
  series: GV3
  kind: freight
  route:
  - {at: Rsd, dep: 6}
  - {at: Odb, pass: 11.2}
  - {at: Zvb, pass: 16.7}
  - {at: Zlw, pass: 21.5}
  - {at: Ddzd, pass: 29.3}
  - {at: Ddr, arr: 30.6}
- id: GV3b
  series: GV3
  kind: freight
  route:
  - {at: Ddr, dep: 36}
  - {at: Ddzd, pass: 37.3}
  - {at: Zlw, pass: 45.1}
  - {at: Zvb, pass: 49.9}
  - {at: Odb, pass: 55.4}
  - {at: Rsd, arr: 60.6}
- id: GV4a
  series: GV4
  kind: freight
  route:
  - {at: Ehv, dep: 54}
  - {at: Gp, pass: 57.9}
  - {at: Hze, pass: 60.8}
  - {at: Mz, pass: 67.7}
  - {at: Wt, pass: 73.4}
  - {at: Rm, pass: 88.4}
  - {at: Ec, pass: 97.6}
  - {at: Srn, pass: 100.8}
  - {at: Std, arr: 105.5}
- id: GV4b
  series: GV4
  kind: freight
  route:
  - {at: Std, dep: 51}
  - {at: Srn, pass: 55.7}
  - {at: Ec, pass: 58.9}
  - {at: Rm, pass: 68.1}
  - {at: Wt, pass: 83.1}
  - {at: Mz, pass: 88.8}
  - {at: Hze, pass: 95.7}
  - {at: Gp, pass: 98.6}
  - {at: Ehv, arr: 102.5}
- id: GV5a
  series: GV5
  kind: freight
  route:
  - {at: Zl, dep: 4}
  - {at: Mp, pass: 19.5}
  - {at: Hgv, pass: 33}
  - {at: Bl, pass: 42.8}
  - {at: Asn, pass: 53.8}
  - {at: Hrn, pass: 68.4}
  - {at: Gerp, pass: 71.1}
  - {at: Gn, arr: 72.1}
- id: GV5b
  series: GV5
  kind: freight
  route:
  - {at: Gn, dep: 38}
  - {at: Gerp, pass: 39}
  - {at: Hrn, pass: 41.7}
  - {at: Asn, pass: 56.3}
  - {at: Bl, pass: 67.3}
  - {at: Hgv, pass: 77.1}
  - {at: Mp, pass: 90.6}
  - {at: Zl, arr: 106.1}
