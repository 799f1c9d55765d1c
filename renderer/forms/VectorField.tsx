import { componentsOf, effective, textOf, withComponent, type NodeOf } from '../../engine/editing/values.ts';
import { NumberInput, Unit } from './NumberInput.tsx';
import { Row } from './Row.tsx';
import { useControl, useRemarks, type FieldProps } from './context.ts';

const axes = ['x', 'y', 'z'];

export function VectorField({ node, path, value, onChange }: FieldProps<NodeOf<'vector'>>) {
  const { id, intent, ...control } = useControl(path);
  const remarks = useRemarks(path);
  const components = componentsOf(value, node.axes);
  const placeholders = componentsOf(node.default ?? node.absent?.replace('automatic', 'auto') ?? node.example);
  const isBlamed = (axis: number) => remarks.some((remark) => [path, `${path}.${axis}`].includes(remark.path));
  return (
    <Row path={path} label={node.label} help={node.help}>
      <div className="vector-input">
        {axes.slice(0, node.axes).map((name, axis) => (
          <NumberInput
            key={name}
            {...control}
            id={axis === 0 ? id : undefined}
            name={`${path}.${axis}`}
            aria-label={`${node.label} ${name}`}
            aria-invalid={control['aria-invalid'] && isBlamed(axis)}
            intent={isBlamed(axis) ? intent : undefined}
            axis={name}
            placeholder={textOf(placeholders[axis])}
            value={components[axis]}
            onChange={(component) => onChange(withComponent(effective(node, value), axis, component, node.axes))}
          />
        ))}
        {node.unit && <Unit text={node.unit} />}
      </div>
    </Row>
  );
}
