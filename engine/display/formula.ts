/** A theory typed as a formula in x. It is parsed, and never run as code. */
import jsep from 'jsep';

type Formula = (x: number) => number;

// jsep binds a sign more tightly than any operator, so `compile` lifts it out of a power's base.
jsep.addBinaryOp('^', 11, true);

const operators = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', (a, b) => a ** b],
]);
const { sqrt, exp, log: ln, log10, sin, cos, tan, atan, sinh, cosh, tanh, abs } = Math;
const functions = new Map(Object.entries({ sqrt, exp, ln, log10, sin, cos, tan, atan, sinh, cosh, tanh, abs }));

export const formulaHelp = `Use x, pi, numbers, + - * / ^ and ${[...functions.keys()].join(', ')}.`;

function compile(expression: jsep.Expression): Formula | undefined {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'number' ? () => node.value as number : undefined;
    case 'Identifier':
      return node.name === 'x' ? (x) => x : node.name === 'pi' ? () => Math.PI : undefined;
    case 'CallExpression': {
      const { name } = node.callee as jsep.Identifier;
      const apply = name === 'group' ? Number : functions.get(name);
      const inner = node.arguments.length === 1 ? compile(node.arguments[0]) : undefined;
      return apply && inner && ((x) => apply(inner(x)));
    }
    case 'UnaryExpression': {
      const [apply, inner] = [/^[+-]$/.test(node.operator) && operators.get(node.operator), compile(node.argument)];
      return apply && inner ? (x) => apply(0, inner(x)) : undefined;
    }
    case 'BinaryExpression': {
      const base = node.left as jsep.CoreExpression;
      if (node.operator === '^' && base.type === 'UnaryExpression')
        return compile({ ...base, argument: { ...node, left: base.argument } });
      const [apply, left, right] = [operators.get(node.operator), compile(node.left), compile(node.right)];
      return apply && left && right && ((x) => apply(left(x), right(x)));
    }
    default:
      return undefined;
  }
}

/** Undefined for text that is no formula. */
export function parseFormula(text: string): Formula | undefined {
  // Brackets become calls, or the tree would not tell (-x)^2 from -x^2.
  const marked = text
    .replaceAll('−', '-')
    .replaceAll('**', '^')
    .replace(/(?<!\w\s*)\(/g, 'group(');
  try {
    return compile(jsep(marked));
  } catch {
    return undefined;
  }
}
