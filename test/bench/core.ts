import { benchEdits } from './edits';
import { benchMeans } from './means';
import { benchSimulator } from './simulator';

benchMeans();
benchEdits();
benchSimulator();
