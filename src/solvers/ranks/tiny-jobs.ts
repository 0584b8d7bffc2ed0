/** The slowdown of the smallest jobs. The size table stops where their mass is negligible, though W/X need not be. */

import type { MomentIntegrand, SizeRange } from '../../distributions/table/size-table';
import { add, type Estimate, infinite } from '../../numerics/estimate';
import { logMesh } from '../../numerics/gauss';
import { closeAsPower, integrateMesh } from '../../numerics/quadrature';
import type { Queue } from '../../queue/queue';

/** In mean sizes: where the table is left, and where the rest is closed as a power. */
const [SMALL, TINY] = [1e-6, 1e-22];
/** A crossing is placed to 1e-12, so a wait of its square is noise. This is clear of that. */
const CLEAR_WAIT = 1e-19;

/** E[g], for a g that is a wait over the size. */
export function meanOverSize({ sizes, table }: Queue, g: MomentIntegrand, range: SizeRange): Estimate {
  const [small, tiny] = [SMALL * table.mean, TINY * table.mean];
  const at = (size: number): number => g(table.momentsAt(size));
  const grows = sizes.continuous?.min === 0 && TINY * at(tiny) > CLEAR_WAIT && at(tiny) > 2 * at(1e6 * tiny);
  if (!grows) return table.expect('byMass', g, range);
  const term = (size: number): number => at(size) * sizes.density(size);
  const body = add(
    table.expect('byMass', g, { ...range, from: small }),
    integrateMesh(term, logMesh([tiny, small], 3), 1e-9),
  );
  const head = closeAsPower(term, tiny, 1e-2, body.value);
  return head.value === Infinity ? infinite('The smallest jobs wait too long for their size.') : add(body, head);
}
