insert into topology_version (version, previous, made_at, nodes, links, weight, routers, summary, changes) values
    (3, 2, '2026-12-20 08:20:00Z', 11, 24, 5, '{pe1,agg1}',
     '{"counts":{"routers":{},"links":{"changed":1},"findings":{}},"changes":[{"kind":"LINK","action":"CHANGED","name":"pe1:agg1","from":"pe1","to":"agg1","fields":[{"field":"metric","before":"10","after":"30"}]}]}',
     decode('
789ce36664e496606260641297e2e2284835b44a4c4f37146206b2a458404c033987138c2000007f19070d', 'hex')),
    (4, 3, '2026-12-20 08:21:00Z', 11, 24, 5, '{pe1,agg1}',
     '{"counts":{"routers":{},"links":{"changed":1},"findings":{}},"changes":[{"kind":"LINK","action":"CHANGED","name":"pe1:agg1","from":"pe1","to":"agg1","fields":[{"field":"metric","before":"30","after":"10"}]}]}',
     decode('
789ce36664e496606260641297e2e2284835b44a4c4f37146206b2a458404c032e87138c2000007e7906f9', 'hex'));

insert into topology_checkpoint values (4, decode('
789c8555cd6b1b4714dfb7faf07afcb5d9c4adb2a461b339541822efbc75ebd542821b629a84260daa9b837129b2bdb615644b5d4975110484c929a7
9043716f29b985de7aeda1851c722e85160a3de70fe8a1e4d2cec74a3b6b857a0f42f3defbfdde6fdecc7ba38136b54e0a5bad38a2d624ad62c5ab60
853aa45cbc5d34060fcd9fafd58ac671cf7c3d119b647a14b0e8a3097d87cca1e7d1707b330869182e2e05d68c6aa00935a6d4781a35726a3d438d27
a999817e41f2f5dd5d6a9191a6b7ab3e4366d208ce3dd5778999aa4c74cf662c093b2aec6f17aeb20be5d359761c634fb5fb0abb7f2abbcfd967b2ec
fe183bb3d00d926b474a61903ab9ff27475198f90c398e15865b24b95217c453c9455ddec9928fd5855b24b95216f44f25176579374b3e56166ea1ff
e4891e0be54185061c6dcf321aafe2b1afc262d1d1ca790fc28946a7d1099b740558e6d78fc02452c1dfb9a182f59c3680cd8a310073b2042ec002e8
08e5b0f02ffbe6188e747a9b57d63eb9ef54abb5840e1f2c11a6c867892965bf8bb86416ece956a7bd13320ddcec14cae73cb83ecd157e402b94c9aa
3e98577616c8b20503886d5e83e14644cb9406e040196e6ab1abf8aadc37e9000e6504705d8f696c2931018bb9f7ac9729e2ced809710bed5b6a8c2c
74fff371890a8e5b2813e75e20278ca66e1b86639a25c3c9bbe6092f1e4160fc685ab32399f443a6d39e25e909d292e6ce912925c284b2e6e51e8365
3c35ad7487fc7e3f86d0ceee66c765955850f623af3c5a19cbf622c5e0292c1b83dffefc75ce4ab355ab76e6a8dc196545bdf204e68cef7bc700fce2
d14ba4d07a3fdea0b70bfc2e6dab977879991fd21d0db4924d0cd6bba1986cbc8b6d31e43cb2f20a988bff0f796f0babcd0386ae0485290a99eb2f5d
a27084c2214ab8582b8f72e128d70f7a9a0bd35c387425284c51dcf52da4b930cd255de739ca0fc5d4e33d2e503e736d9f17203fe48d2f8c1c243c17
c8a41021524915c35c6f403a13f532d950fe1bb8448840ca674d42e51bc7dc8f26d6216211622df1d23722101197c9948c900f5812229f3316f32497
c66092483ad34c22e6a2d082098d543a62f9237f510a490a9a300cb739725359394527afd0cbb392dc5736eaa7e95f9ebd4a66f71b5b71ebb0fe7574
25aa77ba6a02dfc3959f0a35c8c539e3bb5eff4cf6c18d427a4d451f460cad24c02cda3af12c31f82f40a06fb1916bb3dbefaa9d820bd3994e115333
d0d8c1dd7c05355d2baf172361ab7f7595fcfebcfd7ca5a1255f3cc3b2995012a3ced3fbef9d981a91597006dc0501ace847309ce5473095ccbf70bf
cb46019b1acada3cf7040ac7507c06f002889133f336e82e4cd804ea6c0794ed003d48d95e80c69a151e92f95b1fdffdb4b67ae3cb8f6edc5fadaddd
fa6cf5ceeadd35bbc83b7d83bad90e5f2847dfb49b8dad46f76eafd974f6a3fa41c7396875f71a07bbce61a3bbd7ea75d9fade5e1b2f77f722a759df
8c9a4ea3e3b45bed76b4edd4bb8e3477bace5eabfd1fb7584175', 'hex'));

insert into path_change (policy, made_at, topology_version, cause, epoch, serial, details)
values ('voice', '2026-12-20 08:20:00.012Z', 3, 'TOPOLOGY', 4000000000, 1, '{"reason":"link pe1:agg1 metric: 10 -> 30 in version 3","after":
{"segmentLists":[{"weight":1,"segments":[{"type":"NODE","node":"pe3","label":16023}],"nextHops":[{"node":"agg2","link":"pe1:agg2","labels":[16023]}]}]}}');

insert into last_path values (md5('voice')::uuid, 'voice',
'{"segmentLists":[{"weight":1,"segments":[{"type":"NODE","node":"pe3","label":16023}],"nextHops":[{"node":"agg2","link":"pe1:agg2","labels":[16023]}]}]}');
