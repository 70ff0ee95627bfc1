import type { JSX } from 'preact';
import { CURVES } from '../../../server/src/explain/curves';
import type { Spectrum } from '../../../server/src/explain/report';
import type { PathPoint } from '../../../server/src/solver/result';
import { LogPlot, type Series } from './log-plot';
import { Text } from './prose';

/** Lines differ in more than colour. */
const STYLES = ['solid', 'dashed', 'dotted'] as const;

export function PathPlots({
  points,
  description,
}: {
  points: readonly PathPoint[];
  description: string;
}): JSX.Element {
  const x = points.map((point) => point.iteration);
  return (
    <div class="plots">
      {(['embedding', 'residuals'] as const).map((plot) => {
        const curves = CURVES.filter((curve) => curve.plot === plot);
        const series = curves.map(({ key, label, meaning }, index) => ({
          label,
          meaning,
          values: points.map((point) => point[key]),
          colour: index,
          style: STYLES[index],
        }));
        const labels = curves.map((curve) => curve.label).join(', ');
        return <LogPlot x={x} xLabel="iteration" series={series} description={`${labels}. ${description}`} />;
      })}
    </div>
  );
}

export function SpectrumPlot({ spectrum }: { spectrum: Spectrum }): JSX.Element {
  const length = Math.max(...spectrum.series.map(({ values }) => values.length));
  const x = Array.from({ length }, (_, index) => index + 1);
  const series = spectrum.series.map(({ label, values, threshold }, colour): Series => ({
    label,
    values: x.map((_, index) => values[index] ?? null),
    level: threshold,
    colour,
    style: 'points',
  }));
  return (
    <figure>
      <figcaption>
        <Text prose={spectrum.title} />
      </figcaption>
      <LogPlot x={x} xLabel="eigenvalue number" series={series} description={spectrum.description} />
      <p class="aside note">Eigenvalues above their dotted line count towards the rank.</p>
    </figure>
  );
}
