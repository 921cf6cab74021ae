// Reads a JSON array of documents. For each, prints null if graphql-js refuses it, or else its definitions' descriptions.
// With --october-2021 it also refuses descriptions on operations, fragments and variables, which came later.
const { GraphQLError, isExecutableDefinitionNode, parse, versionInfo } = require('graphql');
const [file, edition] = process.argv.slice(2);

if (versionInfo.major !== 16) throw new Error('the reference is graphql@16');

const isLater = (definition) =>
  isExecutableDefinitionNode(definition) &&
  [definition, ...(definition.variableDefinitions ?? [])].some((node) => node.description);

function read(text) {
  try {
    const { definitions } = parse(text);
    if (edition === '--october-2021' && definitions.some(isLater)) return null;
    return definitions.map((definition) => definition.description?.value ?? null);
  } catch (error) {
    if (error instanceof GraphQLError) return null;
    throw error;
  }
}

console.log(JSON.stringify(JSON.parse(require('fs').readFileSync(file, 'utf8')).map(read)));
