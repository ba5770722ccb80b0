// The local names that each vocabulary's own RDF file defines, with the drafts of RDF 1.2 and
// SHACL 1.2. Wikibase's also has the names of its query service.

#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

constexpr KnownVocabulary table[] = {
    {.prefixes = "rdf",
     .name_space = "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
     .title = "RDF",
     .terms =
         "Alt Bag CompoundLiteral HTML JSON List PlainLiteral Property PropositionForm Seq "
         "Statement "
         "XMLLiteral dirLangString direction first langRange langString language nil object "
         "predicate propositionFormObject propositionFormPredicate propositionFormSubject reifies "
         "rest subject type value",
     .tolerated = "Description text"},
    {.prefixes = "rdfs",
     .name_space = "http://www.w3.org/2000/01/rdf-schema#",
     .title = "RDFS",
     .terms = "Class Container ContainerMembershipProperty Datatype Literal Proposition Resource "
              "comment "
              "domain isDefinedBy label member range seeAlso subClassOf subPropertyOf",
     .tolerated = "ConstraintProperty ConstraintResource"},
    {.prefixes = "owl",
     .name_space = "http://www.w3.org/2002/07/owl#",
     .title = "OWL",
     .terms =
         "AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty "
         "AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass "
         "DeprecatedProperty FunctionalProperty InverseFunctionalProperty IrreflexiveProperty "
         "NamedIndividual NegativePropertyAssertion Nothing ObjectProperty Ontology "
         "OntologyProperty "
         "ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom "
         "annotatedProperty annotatedSource annotatedTarget assertionProperty "
         "backwardCompatibleWith "
         "bottomDataProperty bottomObjectProperty cardinality complementOf datatypeComplementOf "
         "deprecated differentFrom disjointUnionOf disjointWith distinctMembers equivalentClass "
         "equivalentProperty hasKey hasSelf hasValue imports incompatibleWith intersectionOf "
         "inverseOf maxCardinality maxQualifiedCardinality members minCardinality "
         "minQualifiedCardinality onClass onDataRange onDatatype onProperties onProperty oneOf "
         "priorVersion propertyChainAxiom propertyDisjointWith qualifiedCardinality rational real "
         "sameAs someValuesFrom sourceIndividual targetIndividual targetValue topDataProperty "
         "topObjectProperty unionOf versionIRI versionInfo withRestrictions",
     .tolerated = "SelfRestriction object predicate propertyChain subject"},
    {.prefixes = "xsd",
     .name_space = "http://www.w3.org/2001/XMLSchema#",
     .title = "XSD",
     .terms =
         "ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name QName "
         "anyAtomicType "
         "anySimpleType anyType anyURI base64Binary boolean byte date dateTime dateTimeStamp "
         "dayTimeDuration decimal double duration enumeration explicitTimezone float "
         "fractionDigits "
         "gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language length long "
         "maxExclusive maxInclusive maxLength minExclusive minInclusive minLength negativeInteger "
         "nonNegativeInteger nonPositiveInteger normalizedString pattern positiveInteger short "
         "string time token totalDigits unsignedByte unsignedInt unsignedLong unsignedShort "
         "whiteSpace yearMonthDuration",
     .tolerated =
         "Assertions bounded cardinality day hour minute month numeric ordered precisionDecimal "
         "second timezoneOffset untypedAtomic year"},
    {.prefixes = "skos",
     .name_space = "http://www.w3.org/2004/02/skos/core#",
     .title = "SKOS",
     .terms =
         "Collection Concept ConceptScheme OrderedCollection altLabel broadMatch broader "
         "broaderTransitive changeNote closeMatch definition editorialNote exactMatch example "
         "hasTopConcept hiddenLabel historyNote inScheme mappingRelation member memberList "
         "narrowMatch narrower narrowerTransitive notation note prefLabel related relatedMatch "
         "scopeNote semanticRelation topConceptOf",
     .tolerated =
         "CollectableProperty TopConcept altSymbol externalID isPrimarySubjectOf isSubjectOf "
         "prefSymbol primarySubject privateNote publicNote subject subjectIndicator symbol"},
    {.prefixes = "skosxl",
     .name_space = "http://www.w3.org/2008/05/skos-xl#",
     .title = "SKOS-XL",
     .terms = "Label altLabel hiddenLabel labelRelation literalForm prefLabel"},
    {.prefixes = "sh",
     .name_space = "http://www.w3.org/ns/shacl#",
     .title = "SHACL",
     .terms =
         "AbstractResult AndConstraintComponent BlankNode BlankNodeOrIRI BlankNodeOrLiteral "
         "ByTypes "
         "ClassConstraintComponent ClosedConstraintComponent ConstraintComponent CountExpression "
         "DataGraph DatatypeConstraintComponent Debug DisjointConstraintComponent "
         "DistinctExpression "
         "EqualsConstraintComponent ExistsExpression ExpressionConstraintComponent "
         "FilterShapeExpression FocusNodeOrConstantTermExpression Function FunctionExpression "
         "Graph "
         "GroupConcatExpression HasValueConstraintComponent IRI IRIOrLiteral IfExpression "
         "InConstraintComponent Info IntersectionExpression JSConstraint JSConstraintComponent "
         "JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType JSValidator "
         "LanguageInConstraintComponent LessThanConstraintComponent "
         "LessThanOrEqualsConstraintComponent LimitExpression ListParameterExpression "
         "ListParameterExpressionFunction Literal MaxCountConstraintComponent "
         "MaxExclusiveConstraintComponent MaxExpression MaxInclusiveConstraintComponent "
         "MaxLengthConstraintComponent MaxListLengthConstraintComponent "
         "MemberShapeConstraintComponent MinCountConstraintComponent "
         "MinExclusiveConstraintComponent "
         "MinExpression MinInclusiveConstraintComponent MinLengthConstraintComponent "
         "MinListLengthConstraintComponent MinusExpression NamedParameterExpression "
         "NamedParameterExpressionFunction NodeByExpressionConstraintComponent "
         "NodeConstraintComponent NodeExpression NodeExpressionFunction NodeKind "
         "NodeKindConstraintComponent NodeShape NotConstraintComponent OffsetExpression "
         "OrConstraintComponent OrderByExpression Parameter Parameterizable PathExpression "
         "PatternConstraintComponent PrefixDeclaration ProcessorConfiguration "
         "PropertyConstraintComponent PropertyGroup PropertyShape "
         "QualifiedMaxCountConstraintComponent QualifiedMinCountConstraintComponent "
         "ReifierShapeConstraintComponent ResultAnnotation RootClassConstraintComponent Rule "
         "RuleSet "
         "RulesEntailment RulesGraph SPARQLAskExecutable SPARQLAskExpression SPARQLAskValidator "
         "SPARQLConstraint SPARQLConstraintComponent SPARQLConstructExecutable "
         "SPARQLDescribeExecutable SPARQLExecutable SPARQLExprExpression SPARQLFunction SPARQLRule "
         "SPARQLRuleTemplate SPARQLSelectExecutable SPARQLSelectExpression SPARQLSelectValidator "
         "SPARQLTarget SPARQLTargetType SPARQLUpdateExecutable SelectExpression Severity Shape "
         "ShapeClass ShapesGraph SingleLineConstraintComponent SomeValueConstraintComponent "
         "SubsetOfConstraintComponent SumExpression Target TargetType Trace TripleRule TripleTerm "
         "UnionExpression UniqueLangConstraintComponent UniqueMembersConstraintComponent "
         "UniqueValuesForConstraintComponent ValidationReport ValidationResult Validator Violation "
         "Warning XoneConstraintComponent agentInstruction alternativePath and annotationProperty "
         "annotationValue annotationVarName ask bodyExpression class closed codeIdentifier "
         "condition "
         "conformanceDisallows conforms conformsToShapesGraph construct count datatype deactivated "
         "declare defaultValue desc describe description detail disjoint distinct else entailment "
         "equals exists expectedPredicate expression filterShape flags focusNode formalized group "
         "groupConcat hasRule hasValue if ignoredProperties in includesRuleSet incomplete "
         "incompleteURIStart intent intersection inversePath js jsFunctionName jsLibrary "
         "jsLibraryURL keyParameter labelTemplate languageIn layer lessThan lessThanOrEquals limit "
         "max maxCount maxExclusive maxInclusive maxLength maxListLength memberShape message min "
         "minCount minExclusive minInclusive minLength minListLength minus name namespace node "
         "nodeByExpression nodeKind nodeValidator nodes not object offset oneOrMorePath optional "
         "or "
         "order orderBy parameter path pattern predicate prefix prefixes property "
         "propertyValidator "
         "qualifiedMaxCount qualifiedMinCount qualifiedValueShape qualifiedValueShapesDisjoint "
         "reificationRequired reifierShape result resultAnnotation resultMessage resultPath "
         "resultSeverity returnType rootClass rule ruleProcessor runOnce select separator severity "
         "shape shapesGraph shapesGraphWellFormed singleLine someValue sourceConstraint "
         "sourceConstraintComponent sourceRule sourceShape sparql sparqlExpr subject subsetOf "
         "suggestedShapesGraph sum target targetClass targetNode targetObjectsOf targetSubjectsOf "
         "targetWhere tempTriple then this union uniqueLang uniqueMembers uniqueValuesFor unit "
         "update usedConfiguration usedDataGraph usedShapesGraph validator value values xone "
         "zeroOrMorePath zeroOrOnePath",
     .tolerated = "Rules"},
    {.prefixes = "dcterms dct",
     .name_space = "http://purl.org/dc/terms/",
     .title = "DCMI Terms",
     .terms =
         "Agent AgentClass BibliographicResource Box DCMIType DDC FileFormat Frequency IMT ISO3166 "
         "ISO639-2 ISO639-3 Jurisdiction LCC LCSH LicenseDocument LinguisticSystem Location "
         "LocationPeriodOrJurisdiction MESH MediaType MediaTypeOrExtent MethodOfAccrual "
         "MethodOfInstruction NLM Period PeriodOfTime PhysicalMedium PhysicalResource Point Policy "
         "ProvenanceStatement RFC1766 RFC3066 RFC4646 RFC5646 RightsStatement SizeOrDuration "
         "Standard TGN UDC URI W3CDTF abstract accessRights accrualMethod accrualPeriodicity "
         "accrualPolicy alternative audience available bibliographicCitation conformsTo "
         "contributor "
         "coverage created creator date dateAccepted dateCopyrighted dateSubmitted description "
         "educationLevel extent format hasFormat hasPart hasVersion identifier instructionalMethod "
         "isFormatOf isPartOf isReferencedBy isReplacedBy isRequiredBy isVersionOf issued language "
         "license mediator medium modified provenance publisher references relation replaces "
         "requires rights rightsHolder source spatial subject tableOfContents temporal title type "
         "valid"},
    {.prefixes = "dc",
     .name_space = "http://purl.org/dc/elements/1.1/",
     .title = "Dublin Core 1.1",
     .terms = "contributor coverage creator date description format identifier language publisher "
              "relation rights source subject title type"},
    {.prefixes = "dcmitype",
     .name_space = "http://purl.org/dc/dcmitype/",
     .title = "DCMI Type",
     .terms =
         "Collection Dataset Event Image InteractiveResource MovingImage PhysicalObject Service "
         "Software Sound StillImage Text"},
    {.prefixes = "foaf",
     .name_space = "http://xmlns.com/foaf/0.1/",
     .title = "FOAF",
     .terms =
         "Agent Document Group Image LabelProperty OnlineAccount OnlineChatAccount "
         "OnlineEcommerceAccount OnlineGamingAccount Organization Person PersonalProfileDocument "
         "Project account accountName accountServiceHomepage age aimChatID based_near birthday "
         "currentProject depiction depicts dnaChecksum familyName family_name firstName focus "
         "fundedBy geekcode gender givenName givenname holdsAccount homepage icqChatID img "
         "interest "
         "isPrimaryTopicOf jabberID knows lastName logo made maker mbox mbox_sha1sum member "
         "membershipClass msnChatID myersBriggs name nick openid page pastProject phone plan "
         "primaryTopic publications schoolHomepage sha1 skypeID status surname theme thumbnail "
         "tipjar title topic topic_interest weblog workInfoHomepage workplaceHomepage yahooChatID",
     .tolerated = "primaryTopicOf"},
    {.prefixes = "prov",
     .name_space = "http://www.w3.org/ns/prov#",
     .title = "PROV",
     .terms =
         "Accept Activity ActivityInfluence Agent AgentInfluence Association Attribution Bundle "
         "Collection Communication Contribute Contributor Copyright Create Creator Delegation "
         "Derivation Dictionary DirectQueryService EmptyCollection EmptyDictionary End Entity "
         "EntityInfluence Generation Influence Insertion InstantaneousEvent Invalidation "
         "KeyEntityPair Location Modify Organization Person Plan PrimarySource Publish Publisher "
         "Quotation Removal Replace Revision RightsAssignment RightsHolder Role ServiceDescription "
         "SoftwareAgent Start Submit Usage actedOnBehalfOf activity activityOfInfluence agent "
         "agentOfInfluence alternateOf aq asInBundle atLocation atTime category component "
         "constraints contributed definition derivedByInsertionFrom derivedByRemovalFrom "
         "describesService dictionary dm editorialNote editorsDefinition ended endedAtTime entity "
         "entityOfInfluence generalizationOf generated generatedAsDerivation generatedAtTime "
         "hadActivity hadDelegate hadDerivation hadDictionaryMember hadGeneration hadInfluence "
         "hadMember hadPlan hadPrimarySource hadRevision hadRole hadUsage has_anchor "
         "has_provenance "
         "has_query_service influenced influencer informed insertedKeyEntityPair invalidated "
         "invalidatedAtTime inverse locationOf mentionOf n order pairEntity pairKey pingback "
         "provenanceUriTemplate qualifiedAssociation qualifiedAssociationOf qualifiedAttribution "
         "qualifiedAttributionOf qualifiedCommunication qualifiedCommunicationOf "
         "qualifiedDelegation "
         "qualifiedDelegationOf qualifiedDerivation qualifiedDerivationOf qualifiedEnd "
         "qualifiedEndOf qualifiedForm qualifiedGeneration qualifiedGenerationOf "
         "qualifiedInfluence "
         "qualifiedInfluenceOf qualifiedInsertion qualifiedInvalidation qualifiedInvalidationOf "
         "qualifiedPrimarySource qualifiedQuotation qualifiedQuotationOf qualifiedRemoval "
         "qualifiedRevision qualifiedSourceOf qualifiedStart qualifiedStartOf qualifiedUsage "
         "qualifiedUsingActivity quotedAs removedKey revisedEntity sharesDefinitionWith "
         "specializationOf started startedAtTime todo unqualifiedForm used value "
         "wasActivityOfInfluence wasAssociateFor wasAssociatedWith wasAttributedTo wasDerivedFrom "
         "wasEndedBy wasGeneratedBy wasInfluencedBy wasInformedBy wasInvalidatedBy wasMemberOf "
         "wasPlanOf wasPrimarySourceOf wasQuotedFrom wasRevisionOf wasRoleIn wasStartedBy "
         "wasUsedBy "
         "wasUsedInDerivation"},
    {.prefixes = "dcat",
     .name_space = "http://www.w3.org/ns/dcat#",
     .title = "DCAT",
     .terms =
         "Catalog CatalogRecord DataService Dataset DatasetSeries Distribution Relationship "
         "Resource "
         "Role accessService accessURL bbox byteSize catalog centroid compressFormat contactPoint "
         "dataset distribution downloadURL endDate endpointDescription endpointURL first hadRole "
         "hasCurrentVersion hasVersion inCatalog inSeries isDistributionOf isVersionOf keyword "
         "landingPage last mediaType next nextVersion packageFormat prev previousVersion "
         "qualifiedRelation record resource seriesMember servesDataset service "
         "spatialResolutionInMeters startDate temporalResolution theme themeTaxonomy version",
     .tolerated = "Download Feed WebService bytes dataDictionary dataQuality granularity size"},
    {.prefixes = "void",
     .name_space = "http://rdfs.org/ns/void#",
     .title = "VoID",
     .terms =
         "Dataset DatasetDescription Linkset TechnicalFeature class classPartition classes "
         "dataDump "
         "distinctObjects distinctSubjects documents entities exampleResource feature inDataset "
         "linkPredicate objectsTarget openSearchDescription properties property propertyPartition "
         "rootResource sparqlEndpoint subjectsTarget subset target triples uriLookupEndpoint "
         "uriRegexPattern uriSpace vocabulary",
     .tolerated = "statItem"},
    {.prefixes = "qb",
     .name_space = "http://purl.org/linked-data/cube#",
     .title = "Data Cube",
     .terms = "Attachable AttributeProperty CodedProperty ComponentProperty ComponentSet "
              "ComponentSpecification DataSet DataStructureDefinition DimensionProperty "
              "HierarchicalCodeList MeasureProperty Observation ObservationGroup Slice SliceKey "
              "attribute "
              "codeList component componentAttachment componentProperty componentRequired concept "
              "dataSet "
              "dimension hierarchyRoot measure measureDimension measureType observation "
              "observationGroup "
              "order parentChildProperty slice sliceKey sliceStructure structure"},
    {.prefixes = "org",
     .name_space = "http://www.w3.org/ns/org#",
     .title = "ORG",
     .terms =
         "ChangeEvent FormalOrganization Head Membership Organization OrganizationalCollaboration "
         "OrganizationalUnit Post Role Site basedAt changedBy classification hasMember "
         "hasMembership "
         "hasPost hasPrimarySite hasRegisteredSite hasSite hasSubOrganization hasUnit headOf "
         "heldBy "
         "holds identifier linkedTo location member memberDuring memberOf organization "
         "originalOrganization postIn purpose remuneration reportsTo resultedFrom "
         "resultingOrganization role roleProperty siteAddress siteOf subOrganizationOf "
         "transitiveSubOrganizationOf unitOf"},
    {.prefixes = "wikibase",
     .name_space = "http://wikiba.se/ontology#",
     .title = "Wikibase",
     .terms =
         "BestRank CommonsMedia DeprecatedRank Dump Entity ExternalId Form GeoAutoPrecision "
         "GeoShape "
         "GlobeCoordinate GlobecoordinateValue Item Lexeme Math Mediainfo Monolingualtext "
         "MusicalNotation NormalRank PreferredRank Property PropertyType Quantity QuantityValue "
         "Rank "
         "Reference Sense Statement String TabularData Time TimeValue Url Value WikibaseForm "
         "WikibaseItem WikibaseLexeme WikibaseProperty WikibaseSense api apiOrdinal apiOutput "
         "apiOutputItem around badge box center claim cornerEast cornerNorthEast cornerSouthWest "
         "cornerWest decodeUri directClaim directClaimNormalized distance endpoint geoGlobe "
         "geoLatitude geoLongitude geoPrecision globe grammaticalFeature hasViolationForConstraint "
         "identifiers isSomeValue label language lemma lexicalCategory limit limitContinuations "
         "mwapi novalue propertyType qualifier qualifierValue qualifierValueNormalized "
         "quantityAmount quantityLowerBound quantityNormalized quantityUnit quantityUpperBound "
         "radius rank reference referenceValue referenceValueNormalized sitelinks "
         "statementProperty "
         "statementValue statementValueNormalized statements timeCalendarModel timePrecision "
         "timeTimezone timeValue wikiGroup",
     .tolerated = "item",
     .is_open = true},
    {.prefixes = "wd",
     .name_space = "http://www.wikidata.org/entity/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "wdt",
     .name_space = "http://www.wikidata.org/prop/direct/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "p",
     .name_space = "http://www.wikidata.org/prop/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "ps",
     .name_space = "http://www.wikidata.org/prop/statement/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "psv",
     .name_space = "http://www.wikidata.org/prop/statement/value/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "pq",
     .name_space = "http://www.wikidata.org/prop/qualifier/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "pqv",
     .name_space = "http://www.wikidata.org/prop/qualifier/value/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "pr",
     .name_space = "http://www.wikidata.org/prop/reference/",
     .title = "Wikidata",
     .is_open = true},
    {.prefixes = "dbo",
     .name_space = "http://dbpedia.org/ontology/",
     .title = "DBpedia",
     .is_open = true},
    {.prefixes = "dbp",
     .name_space = "http://dbpedia.org/property/",
     .title = "DBpedia",
     .is_open = true},
    {.prefixes = "dbr",
     .name_space = "http://dbpedia.org/resource/",
     .title = "DBpedia",
     .is_open = true},
    {.prefixes = "geosparql",
     .name_space = "http://www.opengis.net/ont/geosparql#",
     .title = "GeoSPARQL",
     .is_open = true},
    {.prefixes = "wgs84",
     .name_space = "http://www.w3.org/2003/01/geo/wgs84_pos#",
     .title = "WGS84",
     .is_open = true},
    {.prefixes = "vcard",
     .name_space = "http://www.w3.org/2006/vcard/ns#",
     .title = "vCard",
     .is_open = true},
    {.prefixes = "obo",
     .name_space = "http://purl.obolibrary.org/obo/",
     .title = "OBO",
     .is_open = true},
};

}  // namespace

std::span<const KnownVocabulary> well_known_vocabularies() { return table; }

}  // namespace sparqlens::rules
