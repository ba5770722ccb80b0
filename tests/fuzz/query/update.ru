INSERT DATA { _:a :p 1 GRAPH :g { :a :p 2 } } ; PREFIX q: <q> DELETE WHERE { GRAPH ?g { ?s q:p ?o } } ;
WITH :g DELETE { ?s :p ?o } INSERT { ?s :q [] } USING NAMED :h WHERE { ?s :p ?o } ;
LOAD SILENT <d> INTO GRAPH :g ; CLEAR ALL ; CREATE GRAPH :g ; COPY DEFAULT TO :g
